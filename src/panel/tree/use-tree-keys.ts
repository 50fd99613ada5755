import { useRef, type KeyboardEvent } from 'react'
import type { Row } from '../../bridge/replies.ts'
import type { Params } from '../../bridge/requests.ts'
import { letterOf } from '../letter-of.ts'
import { usePageLink } from '../page-link.ts'

const TYPE_AHEAD_MS = 700

/** The keys of the WAI-ARIA tree pattern, for a tree with multiple selection. */
export function useTreeKeys(
  active: number | null,
  activeRow: Row | undefined,
  pageSize: number,
): (event: KeyboardEvent) => void {
  const { run } = usePageLink()
  const typed = useRef({ prefix: '', at: 0 })
  const moves: Record<string, Params<'move'>['to']> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: pageSize,
    PageUp: -pageSize,
    Home: 'first',
    End: 'last',
    ArrowLeft: 'out',
    ArrowRight: 'in',
  }

  return (event) => {
    const { key, shiftKey, altKey, timeStamp } = event
    const withControl = event.ctrlKey || event.metaKey
    const to = moves[key]
    if (active !== null && altKey && (to === 'in' || to === 'out'))
      run('fold', { handle: active, isOpen: to === 'in', reach: 'subtree' })
    else if (altKey) return
    else if (to !== undefined) run('move', { to, mode: shiftKey ? 'range' : withControl ? 'keep' : 'only' })
    else if (withControl && letterOf(event) === 'a') run('selectAll', {})
    else if (active !== null && key === ' ')
      run('select', { handle: active, mode: shiftKey ? 'range' : 'toggle' })
    else if (active !== null && key === 'Escape') {
      run('deselect', {})
      event.stopPropagation()
    } else if (active !== null && key === '+' && activeRow?.omitted) run('openRun', { handle: active })
    else if (active !== null && key === '+' && (activeRow?.folded ?? activeRow?.canRefold))
      run('unfoldChain', { handle: active, isUnfolded: !activeRow?.canRefold })
    else if (active !== null && key === '*') run('fold', { handle: active, isOpen: true, reach: 'siblings' })
    else if (active !== null && key === 'Enter')
      run('fold', { handle: active, isOpen: activeRow?.isOpen === false, reach: 'node' })
    else if (!withControl && /^\S$/u.test(key)) {
      const { prefix, at } = typed.current
      // Repeating a letter cycles through the names that start with it.
      const continuesWord = timeStamp - at < TYPE_AHEAD_MS && prefix !== key
      typed.current = { prefix: continuesWord ? prefix + key : key, at: timeStamp }
      run('typeAhead', { prefix: typed.current.prefix })
    } else return
    event.preventDefault()
  }
}
