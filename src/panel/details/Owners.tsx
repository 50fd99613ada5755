import type { ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import { NodeButton } from './NodeButton.tsx'
import { Stack } from './Stack.tsx'

export function Owners({ owners }: { owners: NonNullable<Details['owners']> }): ReactNode {
  return (
    <div className="section">
      <div className="section-title">Rendered by</div>
      <Stack
        label="Rendered by"
        entries={owners.map((owner) => ({ ...owner, name: <NodeButton link={owner} /> }))}
      />
    </div>
  )
}
