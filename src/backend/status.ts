import type { Status } from '../bridge/replies.ts'
import { unreadPathOf } from '../core/prop-test.ts'
import { indexOfItem } from '../fiber/tree/item-map.ts'
import { problemStatusOf } from './problems/problem-details.ts'
import { forcedCountsOf } from './problems/problem-handlers.ts'
import { listedSelection } from './rules/subjects.ts'
import type { Workspace } from './workspace.ts'

export function statusOf(workspace: Workspace): Omit<Status, 'isPicking' | 'isFlashing' | 'storageProblem'> {
  const { session, view, selection, handles, fallbacks } = workspace
  const { book } = session
  const { root, search, word } = view
  const active = selection.active?.item
  const index = search.target ? view.indexOrPreview : undefined
  const { matches = [], isComplete = true } = index ?? {}
  const count = isComplete ? matches.length : word?.count
  return {
    hasReact: session.scope().length > 0,
    query: search.target?.text ?? '',
    word: word?.summary ?? null,
    queryError: search.error,
    wrappersError: view.wrappers.error,
    unreadPath: search.target && unreadPathOf(search.target.query),
    matches: search.target ? (count ?? matches.length) : null,
    isCounting: count === undefined,
    matchPosition: (index && active && indexOfItem(index.steps, active) + 1) || null,
    selected: listedSelection(workspace).length,
    active: active ? handles.of(active) : null,
    root: root && handles.linkTo(root.item),
    rules: book.rules.length,
    rulesInForce: book.rules.filter((rule) => !rule.paused).length,
    canUndo: book.canUndo,
    canRedo: book.canRedo,
    onlyOwnCode: view.myCode.isOn,
    libraryComponents: view.scan.libraryComponents,
    isOwnerView: view.spec.owner !== undefined,
    ...problemStatusOf(handles, view.scan.problems, search.target?.text ?? ''),
    forced: forcedCountsOf(session, fallbacks),
  }
}
