import type { ReactNode } from 'react'
import type { SourceLine } from '../../bridge/reply-parts.ts'
import { usePageLink } from '../page-link.ts'
import { fullLocationOf, shortLocationOf } from '../location-text.ts'

/** A line of a stack has the short form, and is a link beside the button that names its component. */
export function LineLink({ source, isInStack }: { source: SourceLine; isInStack?: boolean }): ReactNode {
  const { shell, openLine } = usePageLink()
  const location = fullLocationOf(source)
  return (
    <button
      type="button"
      className="link path"
      role={isInStack ? 'link' : undefined}
      title={`${shell.openSource ? 'Open' : 'Copy'} ${location}`}
      onClick={() => openLine(source)}
    >
      <bdi>{isInStack ? shortLocationOf(source) : location}</bdi>
    </button>
  )
}
