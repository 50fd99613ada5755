import { useState, type ReactNode } from 'react'
import type { NodeLink } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'

const SHOWN_AT_FIRST = 5

interface Props {
  label: string
  links: readonly NodeLink[]
  /** A breadcrumb has its nearest node last; any other list has it first. */
  isBreadcrumb?: boolean
}

/** The nearest few of a line of nodes, and the rest on request. */
export function NodeLinks({ label, links, isBreadcrumb }: Props): ReactNode {
  const { run, outlining } = usePageLink()
  const [showsAll, setShowsAll] = useState(links.length <= SHOWN_AT_FIRST + 1)
  const shown = showsAll
    ? links
    : isBreadcrumb
      ? links.slice(-SHOWN_AT_FIRST)
      : links.slice(0, SHOWN_AT_FIRST)
  const more = shown.length < links.length && (
    <li>
      <button type="button" className="link" onClick={() => setShowsAll(true)}>
        {links.length - shown.length} more
      </button>
    </li>
  )

  return (
    <ol className={isBreadcrumb ? 'links breadcrumb' : 'links'} aria-label={label}>
      {isBreadcrumb && more}
      {shown.map(({ handle, name }, index) => (
        <li key={index}>
          {handle === null ? (
            name
          ) : (
            <button
              type="button"
              className="link name"
              {...outlining({ of: 'node', handle })}
              onClick={({ currentTarget }) => {
                // This button is about to go.
                currentTarget.closest<HTMLElement>('.details')?.focus()
                run('outline', { subject: null })
                run('select', { handle, mode: 'only' })
              }}
            >
              {name}
            </button>
          )}
        </li>
      ))}
      {!isBreadcrumb && more}
    </ol>
  )
}
