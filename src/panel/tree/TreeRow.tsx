import { Eye, EyeOff, Lock, LockOpen } from 'lucide-react'
import { memo, useState, type MouseEvent, type ReactNode } from 'react'
import type { Cause, Row } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'
import { RowCounts, spokenCountsOf } from '../recording/RowCounts.tsx'
import { RowLabel, ariaLabelPartsOf } from './RowLabel.tsx'
import { FoldedMarks, RowMarks, RuledInside, ariaMarksOf } from './RowMarks.tsx'

interface Props {
  id: string
  row: Row
  isActive: boolean
  hasToggles: boolean
  steps: number
  offset: number
}

const AXES = [
  { axis: 'visibility', field: 'hidden', label: 'Hidden', lifted: 'shown', icons: [Eye, EyeOff] },
  { axis: 'input', field: 'disabled', label: 'Disabled', lifted: 'enabled', icons: [LockOpen, Lock] },
] as const

const CAUSES = { rule: 'by its own rule', ancestor: 'by a rule on an ancestor', app: 'by the app' }
const REACHES = { dom: '', none: 'renders no DOM', foreign: 'drawn by another renderer' }

function stateText({ field, lifted }: (typeof AXES)[number], cause: Cause): string {
  return cause === null ? '' : cause === 'lifted' ? `${lifted} ${CAUSES.rule}` : `${field} ${CAUSES[cause]}`
}

function RowView({ id, row, isActive, hasToggles, steps, offset }: Props): ReactNode {
  const { run, say, outlining } = usePageLink()
  // Icons are most of the cost of a row, and most are never seen.
  const [wasHovered, setWasHovered] = useState(false)
  const { handle, isOpen, folded } = row
  const states = AXES.map((each, index) =>
    [row.toggled[index]?.name, stateText(each, row[each.field])].filter(Boolean).join(' '),
  )
  const outline = outlining({ of: 'node', handle })
  const [depth, innerDepth] = folded?.depths ?? [row.depth, row.depth]
  const inward = innerDepth > depth ? `–${innerDepth}` : ''

  function onClick({ shiftKey, ctrlKey, metaKey, target }: MouseEvent): void {
    // Each name in the row selects its own node.
    const named = (target as Element).closest<HTMLElement>('[data-handle]')?.dataset.handle
    const mode = shiftKey ? 'range' : ctrlKey || metaKey ? 'toggle' : 'only'
    run('select', { handle: named === undefined ? handle : Number(named), mode })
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
      aria-label={[
        ...ariaLabelPartsOf(row),
        `${depth}${inward} deep`,
        ...states,
        ...ariaMarksOf(row),
        spokenCountsOf(row),
      ]
        .filter(Boolean)
        .join(', ')}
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
      onPointerEnter={(event) => {
        setWasHovered(true)
        outline.onPointerEnter(event)
      }}
      onPointerLeave={outline.onPointerLeave}
    >
      <span className="guides" style={{ width: `calc(${steps} * var(--step))` }} />
      <span className="twisty" onClick={isOpen === null ? undefined : fold} onDoubleClick={stop} />
      <RowLabel row={row}>
        {row.marks && <RowMarks marks={row.marks} />}
        <RuledInside states={row.ruledInside} />
        <RowCounts row={row} />
        {folded && <FoldedMarks row={row} folded={folded} />}
      </RowLabel>
      {AXES.map(({ axis, field, label, icons }, index) => {
        if (!hasToggles) return <span key={axis} className="toggle" />
        const cause = row[field]
        const isCovered = cause !== null && cause !== 'lifted'
        const Icon = icons[isCovered ? 1 : 0]
        const other = row.toggled[index]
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
            title={`${verb[index]}${other ? ` ${other.name}` : ''}${hint && ` (${hint})`}`}
            data-cause={cause ?? undefined}
            onMouseDown={keepFocusInTree}
            onDoubleClick={stop}
            onClick={(event) => {
              event.stopPropagation()
              run(
                'toggleRule',
                { axis, handle: other?.handle ?? handle },
                (message) => message && say(message),
              )
            }}
          >
            {(cause !== null || isActive || wasHovered) && <Icon aria-hidden />}
          </button>
        )
      })}
      <span className="depths">
        <span className="depth"> {depth}</span>
        {inward}
      </span>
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
