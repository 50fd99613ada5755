import type { ReactNode } from 'react'
import type { SourceLine } from '../../bridge/reply-parts.ts'
import { LineLink } from '../details/LineLink.tsx'

export function SourceLink({ source }: { source: SourceLine | null }): ReactNode {
  return (
    source && (
      <span className="source-link">
        <LineLink source={source} isInStack />
      </span>
    )
  )
}
