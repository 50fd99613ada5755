import { Plus } from 'lucide-react'
import { Fragment, useState, type ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import type { ValuePath } from '../../bridge/requests.ts'
import { Hooks } from '../hooks/Hooks.tsx'
import { usePageLink } from '../page-link.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { Pager } from './Pager.tsx'
import { ValueEditor } from './ValueEditor.tsx'
import { ValueActions, ValueRow } from './ValueRow.tsx'

interface Props {
  details: Details
  matches: number | null
  /** A null offset closes the value. */
  onPage: (path: ValuePath, offset: number | null) => void
}

/** Props, state, hooks and contexts. */
export function Values(props: Props): ReactNode {
  const { details, matches, onPage } = props
  const { handle, lines, readOnlyReason } = details
  const { say } = usePageLink()
  const [edited, setEdited] = useState<string | null>(null)
  const edit = (key: string, readOnlyReason: string | null): void =>
    readOnlyReason ? say(readOnlyReason) : setEdited(key)
  const sections = lines.filter(({ path }) => path.length === 1)

  return sections.map((section) => {
    const { label, path, page, canOpen } = section
    if (label === 'hooks') return <Hooks key={label} {...props} />
    const members = lines.filter((line) => line.path[0] === path[0])
    return (
      <div key={label} className="section values" role="group" aria-label={label}>
        {members.map((line) => {
          const key = JSON.stringify(line.path)
          const toggle = (): void => onPage(line.path, line.page ? null : 0)
          return (
            <Fragment key={key}>
              {line === section ? (
                <div className="value">
                  <button
                    type="button"
                    className="section-title"
                    aria-expanded={canOpen ? page !== null : undefined}
                    onClick={toggle}
                  >
                    <span className="twisty" />
                    {label}
                  </button>
                  {!canOpen && <span className="muted">none</span>}
                  <ValueActions handle={handle} line={line}>
                    {label === 'props' && (
                      <IconButton
                        icon={Plus}
                        label="Add a prop"
                        title={readOnlyReason ?? 'Add a prop'}
                        data-off={readOnlyReason ? '' : undefined}
                        onClick={() => edit(key, readOnlyReason)}
                      />
                    )}
                  </ValueActions>
                </div>
              ) : (
                <ValueRow
                  handle={handle}
                  line={line}
                  readOnlyReason={readOnlyReason ?? line.readOnlyReason}
                  onToggle={toggle}
                  onEdit={() => edit(key, readOnlyReason ?? line.readOnlyReason)}
                />
              )}
              {edited === key && (
                <ValueEditor handle={handle} line={line} matches={matches} onClose={() => setEdited(null)} />
              )}
              {line.page && line.page.total > line.page.size && (
                <Pager line={line} page={line.page} onPage={(offset) => onPage(line.path, offset)} />
              )}
            </Fragment>
          )
        })}
      </div>
    )
  })
}
