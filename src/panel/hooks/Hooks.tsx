import { Fragment, useState, type ReactNode } from 'react'
import type { HookRow } from '../../bridge/hook-replies.ts'
import type { Details, ValueLine } from '../../bridge/replies.ts'
import type { ValuePath } from '../../bridge/requests.ts'
import { Pager } from '../details/Pager.tsx'
import { ValueEditor } from '../details/ValueEditor.tsx'
import { ValueActions, ValueRow } from '../details/ValueRow.tsx'
import { usePageLink } from '../page-link.ts'
import { HookLine } from './HookLine.tsx'

interface Props {
  details: Details
  matches: number | null
  /** A null offset closes the value. */
  onPage: (path: ValuePath, offset: number | null) => void
}

/** A node's hooks, nested as it calls them. */
export function Hooks({ details, matches, onPage }: Props): ReactNode {
  const { say } = usePageLink()
  const [edited, setEdited] = useState<string | null>(null)
  /** The custom hooks that the user has opened or folded. */
  const [toggled, setToggled] = useState<ReadonlySet<HookRow['step']>>(new Set())
  const { handle, hooks } = details
  const [section, ...lines] = details.lines.filter(({ path }) => path[0] === 'hooks')
  if (!hooks || !section) return null
  // With no value to show, the section has no page, and is always open.
  const isShown = section.page !== null || !section.canOpen
  const isOpen = ({ step, isLibrary }: HookRow): boolean => toggled.has(step) === isLibrary

  function toggle({ step }: HookRow): void {
    const next = new Set(toggled)
    if (!next.delete(step)) next.add(step)
    setToggled(next)
  }

  function rowOf(line: ValueLine): ReactNode {
    const readOnlyReason = details.readOnlyReason ?? line.readOnlyReason
    return (
      <ValueRow
        handle={handle}
        line={line}
        readOnlyReason={readOnlyReason}
        onToggle={() => onPage(line.path, line.page ? null : 0)}
        onEdit={() => (readOnlyReason ? say(readOnlyReason) : setEdited(JSON.stringify(line.path)))}
      />
    )
  }

  return (
    <div className="section values hooks" role="group" aria-label="hooks">
      <div className="value">
        <button
          type="button"
          className="section-title"
          aria-expanded={section.canOpen ? isShown : undefined}
          onClick={() => onPage(section.path, isShown ? null : 0)}
        >
          <span className="twisty" />
          hooks
        </button>
        <ValueActions handle={handle} line={section}>
          {null}
        </ValueActions>
      </div>
      {isShown && hooks.note && <p className="muted hooks-note">{hooks.note}</p>}
      {(isShown ? unfolded(hooks.rows, isOpen) : []).map((row) => {
        const own = lines.filter(({ path }) => path[1] === row.step)
        return (
          <div key={row.step} className="hook" style={{ marginLeft: Math.min(row.depth, 8) * 12 }}>
            <HookLine row={row} isOpen={isOpen(row)} onToggle={() => toggle(row)}>
              {own[0] && rowOf(own[0])}
            </HookLine>
            {own.map((line) => {
              const key = JSON.stringify(line.path)
              return (
                <Fragment key={key}>
                  {line !== own[0] && rowOf(line)}
                  {edited === key && (
                    <ValueEditor
                      handle={handle}
                      line={line}
                      matches={matches}
                      onClose={() => setEdited(null)}
                    />
                  )}
                  {line.page && line.page.total > line.page.size && (
                    <Pager line={line} page={line.page} onPage={(offset) => onPage(line.path, offset)} />
                  )}
                </Fragment>
              )
            })}
          </div>
        )
      })}
    </div>
  )
}

function unfolded(rows: readonly HookRow[], isOpen: (row: HookRow) => boolean): HookRow[] {
  let foldedAt = Infinity
  return rows.filter((row) => {
    if (row.depth > foldedAt) return false
    foldedAt = isOpen(row) ? Infinity : row.depth
    return true
  })
}
