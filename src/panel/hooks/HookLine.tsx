import type { ReactNode } from 'react'
import type { HookRow } from '../../bridge/hook-replies.ts'
import { usePageLink } from '../page-link.ts'
import { fullLocationOf } from '../location-text.ts'

interface Props {
  row: HookRow
  isOpen: boolean
  onToggle: () => void
  /** The line of its value, if it has one. */
  children: ReactNode
}

/** One hook: its name, which leads to its call, then its value, and what the last render did to it. */
export function HookLine({ row, isOpen, onToggle, children }: Props): ReactNode {
  const { shell, openLine } = usePageLink()
  const { name, variable, remark, change, canOpen, hasChangeInside, place } = row
  const where = place && fullLocationOf(place)
  const hidesChange = !isOpen && hasChangeInside

  return (
    <>
      <div className="hook-line" data-changed={change || hidesChange ? '' : undefined}>
        {canOpen ? (
          <button type="button" aria-label={`Hooks inside ${name}`} aria-expanded={isOpen} onClick={onToggle}>
            <span className="twisty" />
          </button>
        ) : (
          <span className="twisty" />
        )}
        {place ? (
          <button
            type="button"
            className="hook-name"
            title={`${shell.openSource ? 'Open' : 'Copy'} ${where}`}
            onClick={() => openLine(place)}
          >
            {name}
          </button>
        ) : (
          <span className="hook-name">{name}</span>
        )}{' '}
        {children ?? (variable && <span className="hook-variable">{variable}</span>)}{' '}
        {remark && (
          <span className="hook-remark" title={remark}>
            {remark}
          </span>
        )}
      </div>
      {(change ?? hidesChange) && (
        <p className="hook-change" title={change ?? undefined}>
          {change ?? 'a state inside it changed'}
        </p>
      )}
    </>
  )
}
