import type { Status } from '../bridge/replies.ts'
import { unreadPathOf } from '../core/prop-test.ts'
import { indexOfItem } from '../fiber/tree/item-map.ts'
import type { Workspace } from './workspace.ts'

export function statusOf({
  session,
  view,
  selection,
  handles,
}: Workspace): Omit<Status, 'isPicking' | 'storageProblem'> {
  const { book } = session
  const { root, search } = view
  const active = selection.active?.item
  const { matches = [], isWhole = true } = search.target ? view.soonest : {}
  return {
    hasReact: session.scope().length > 0,
    query: search.target?.text ?? '',
    queryFault: search.fault,
    wrappersFault: view.wrappers.fault,
    unreadPath: search.target && unreadPathOf(search.target.query),
    matches: search.target ? matches.length : null,
    isCounting: !isWhole,
    matchPosition: indexOfItem(matches, active) + 1 || null,
    selected: selection.items.length,
    active: active ? handles.of(active) : null,
    root: root && handles.linkTo(root.item),
    rules: book.rules.length,
    rulesInForce: book.rules.filter((rule) => !rule.paused).length,
    canUndo: book.canUndo,
    canRedo: book.canRedo,
  }
}
