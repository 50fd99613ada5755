import { Eye, EyeOff, Lock, LockOpen } from 'lucide-react'
import { Fragment, memo, useState, type MouseEvent, type ReactNode } from 'react'
import type { Cause, Row } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'

interface Props {
  id: string
  row: Row
  isActive: boolean
  steps: number
  offset: number
}

const AXES = [
  { axis: 'visibility', field: 'hidden', label: 'Hidden', lifted: 'shown', icons: [Eye, EyeOff] },
  { axis: 'input', field: 'disabled', label: 'Disabled', lifted: 'enabled', icons: [LockOpen, Lock] },
] as const

const CAUSES = { rule: 'by its own rule', ancestor: 'by a rule on an ancestor', app: 'by the app' }
const REACHES = { dom: '', none: 'renders no DOM', foreign: 'drawn by another renderer' }
/** The kinds that a name does not already tell of. */
const BADGED_KINDS = new Set(['class', 'memo', 'lazy', 'server'])

function stateText({ field, lifted }: (typeof AXES)[number], cause: Cause): string {
  return cause === null ? '' : cause === 'lifted' ? `${lifted} ${CAUSES.rule}` : `${field} ${CAUSES[cause]}`
}

function RowView({ id, row, isActive, steps, offset }: Props): ReactNode {
  const { run, say } = usePageLink()
  // Icons are most of the cost of a row, and most are never seen.
  const [wasHovered, setWasHovered] = useState(false)
  const { handle, name, isOpen } = row
  const title = name + (row.id === null ? '' : ` #${row.id}`)
  const tested = row.tested.map((prop) => `${prop.name}=${prop.preview}`)
  const badge = tested.length === 0 && BADGED_KINDS.has(row.kind) && row.kind
  const states = AXES.map((each) => stateText(each, row[each.field]))

  function onClick({ shiftKey, ctrlKey, metaKey }: MouseEvent): void {
    run('select', { handle, mode: shiftKey ? 'range' : ctrlKey || metaKey ? 'toggle' : 'only' })
  }

  function fold(event: MouseEvent): void {
    event.stopPropagation()
    run('fold', { handle, isOpen: !isOpen, reach: event.altKey ? 'subtree' : 'node' })
  }

  return (
    <div
      id={id}
      className="row"
      role="treeitem"
      aria-label={[title, ...tested, badge, `${row.depth} deep`, ...states].filter(Boolean).join(', ')}
      aria-level={row.level}
      aria-posinset={row.position}
      aria-setsize={row.siblings}
      aria-expanded={isOpen ?? undefined}
      aria-selected={row.isSelected}
      data-kind={row.kind}
      data-active={isActive || undefined}
      data-match={row.isMatch || undefined}
      data-hidden={row.hidden ?? undefined}
      style={{ top: offset }}
      onClick={onClick}
      onDoubleClick={() => run('setRoot', { handle })}
      onPointerEnter={() => {
        setWasHovered(true)
        run('outline', { subject: { of: 'node', handle } })
      }}
    >
      <span className="guides" style={{ width: `calc(${steps} * var(--step))` }} />
      <span className="twisty" onClick={isOpen === null ? undefined : fold} onDoubleClick={stop} />
      <span className="label" title={[title, ...tested].join(' ')}>
        <span className="name">{name}</span>
        {row.id !== null && <span className="id"> #{row.id}</span>}
        {row.tested.map((prop, index) => (
          <Fragment key={index}>
            <span className="tested-name"> {prop.name}</span>
            <span className="tested-value">={prop.preview}</span>
          </Fragment>
        ))}
        {badge && <span className="kind"> {badge}</span>}
      </span>
      {AXES.map(({ axis, field, label, icons }, index) => {
        const cause = row[field]
        const isCovered = cause !== null && cause !== 'lifted'
        const Icon = icons[isCovered ? 1 : 0]
        const hint = [states[index], REACHES[row.reach]].filter(Boolean).join('; ')
        const verb = cause === 'rule' || cause === 'ancestor' ? ['Show', 'Enable'] : ['Hide', 'Disable']
        return (
          <button
            key={axis}
            type="button"
            className="toggle"
            role="switch"
            tabIndex={-1}
            aria-label={label}
            aria-checked={cause === 'rule' || cause === 'ancestor'}
            title={`${verb[index]}${hint && ` (${hint})`}`}
            data-cause={cause ?? undefined}
            onMouseDown={keepFocusInTree}
            onDoubleClick={stop}
            onClick={(event) => {
              event.stopPropagation()
              run('toggleRule', { axis, handle }, (said) => said && say(said))
            }}
          >
            {(cause !== null || isActive || wasHovered) && <Icon aria-hidden />}
          </button>
        )
      })}
      <span className="depth"> {row.depth}</span>
    </div>
  )
}

function stop(event: MouseEvent): void {
  event.stopPropagation()
}

/** A row can scroll out of the DOM, and would take the focus with it. */
function keepFocusInTree(event: MouseEvent): void {
  event.preventDefault()
  event.currentTarget.closest<HTMLElement>('[role=tree]')?.focus({ preventScroll: true })
}

// Each answer brings new objects, most of them equal to the last.
export const TreeRow = memo(RowView, (before, after) => JSON.stringify(before) === JSON.stringify(after))
