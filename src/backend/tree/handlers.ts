import type { Status } from '../../bridge/replies.ts'
import { matchesOf, queryTarget } from '../../rules/targets.ts'
import { readFirst } from '../../sources/index.ts'
import type { Announcer } from '../announcer.ts'
import type { LongText } from '../long-text.ts'
import type { Handlers } from '../serve.ts'
import { statusOf } from '../status.ts'
import type { Workspace } from '../workspace.ts'
import { countTypes } from './search/type-counts.ts'
import { completionsOf } from './search/completions.ts'
import { nearQueriesFor } from './search/near-queries.ts'
import { exportTree } from './export-tree.ts'
import { fold, goTo, move, nearestRow, typeAhead } from './navigation/navigation.ts'
import { describeRows } from './rows/rows.ts'
import type { TreeWatcher } from './tree-watcher.ts'
import type { VisibleRows } from './rows/visible-rows.ts'

type TreeMethod =
  | 'setView'
  | 'rows'
  | 'status'
  | 'types'
  | 'complete'
  | 'nearQueries'
  | 'exportTree'
  | 'setRoot'
  | 'select'
  | 'selectAll'
  | 'deselect'
  | 'pickedLine'
  | 'move'
  | 'typeAhead'
  | 'fold'
  | 'unfoldChain'
  | 'openRun'
  | 'foldToDepth'

export function treeHandlers(
  workspace: Workspace,
  announcer: Announcer,
  longText: LongText,
  visibleRows: VisibleRows,
  watcher: TreeWatcher,
  shellStatus: () => Pick<Status, 'isPicking' | 'isFlashing' | 'storageProblem'>,
): Handlers<TreeMethod> {
  const { view, viewport, selection, handles } = workspace
  const navigating =
    <Params>(action: (params: Params) => void) =>
    (params: Params): void => {
      const hadRoot = view.root !== null
      action(params)
      // Selecting a node outside the root resets the root.
      announcer.now(
        hadRoot && !view.root ? ['rows', 'status', 'details', 'types'] : ['rows', 'status', 'details'],
      )
    }

  function resetView(): void {
    watcher.cancelFinishing()
    const { active } = selection
    // When the search is cleared, keep the selected match visible.
    if (active && !view.search.target) {
      view.unfoldTo(active)
      view.endPreview()
    }
    viewport.restart(active?.item)
    if (announcer.hasAnswered) announcer.now(['rows', 'status', 'types', 'details'])
  }

  return {
    setView(params) {
      if (!view.configure(params)) return announcer.now(['status'])
      workspace.hooks.restartQueries()
      resetView()
    },
    setRoot({ handle, onlyItsJsx }) {
      view.setRoot(handle === null ? null : handles.locate(handle).item, onlyItsJsx)
      resetView()
    },
    rows(params) {
      view.setScreenRows(params.visible)
      const index = view.indexOrPreview
      if (!index.isComplete) watcher.finishSoon()
      const activeRow = index.rowOf(selection.active?.item)
      const { start, end, drift } = viewport.resolve(params, index, activeRow)
      const shown = index.items.slice(start, end).flatMap((_, offset) => index.membersOf(start + offset))
      visibleRows.setRows(shown)
      readFirst(shown)
      return {
        total: index.items.length,
        start,
        rows: describeRows(workspace, index, start, end),
        drift,
        activeIndex: activeRow < 0 ? null : activeRow,
      }
    },
    status() {
      const status = statusOf(workspace)
      if (view.search.target && !view.indexOrPreview.isComplete) watcher.finishSoon()
      watcher.scanSoon()
      return { ...status, ...shellStatus() }
    },
    types: () => countTypes(view.spec),
    nearQueries({ query, isSearch }) {
      const { scope } = workspace.session
      return isSearch
        ? nearQueriesFor(query, view.starts, view.names.namesInUse(), (text) => view.countFor(text))
        : nearQueriesFor(query, scope(), undefined, (text) => matchesOf(queryTarget(text), scope).length)
    },
    complete: (params) => completionsOf(view, params),
    exportTree: (params) => longText.begin(exportTree(view.spec, params)),
    select: navigating(({ handle, mode }) => goTo(workspace, handles.locate(handle).item, mode)),
    selectAll: navigating(() => {
      const { index } = view
      selection.replace(view.search.target ? index.matches : index.items.map((_, row) => index.nodeAt(row)!))
    }),
    deselect: navigating(() => selection.clear()),
    pickedLine: () => watcher.pickedLine,
    move: navigating((params) => move(workspace, params)),
    typeAhead: navigating(({ prefix }) => typeAhead(workspace, prefix)),
    fold: navigating(({ handle, isOpen, reach }) => fold(workspace, handles.locate(handle), isOpen, reach)),
    unfoldChain: navigating(({ handle, isUnfolded }) =>
      view.unfoldChain(handles.locate(handle).item, isUnfolded),
    ),
    openRun: navigating(({ handle }) => view.openRun(handles.locate(handle).item)),
    foldToDepth: navigating(({ depth }) => {
      view.foldToDepth(depth)
      viewport.restart(view.index.items[nearestRow(workspace)])
    }),
  }
}
