import { onCommit, onKnownCommit, type Commit } from '../fiber/commits/commits.ts'
import { guarded } from '../fiber/guarded.ts'
import { nodeOf } from '../fiber/tree/nodes.ts'
import { hookCoversKnownRoots } from '../fiber/commits/roots.ts'
import type { Session } from '../inspector/session.ts'
import { followOrigins, onRecoveryChange } from '../sources/index.ts'
import type { Topic } from '../bridge/replies.ts'
import type { Transport } from '../bridge/transport.ts'
import { afterPaint } from './after-paint.ts'
import { shareWithAgents } from './agents/open-panels.ts'
import { Announcer } from './announcer.ts'
import { LongText } from './long-text.ts'
import { nodeOfElement } from './page/node-of-element.ts'
import { createPageTools, firstElementOf } from './page/page-tools.ts'
import { problemHandlers } from './problems/problem-handlers.ts'
import { createRecordingTools } from './renders/recording-tools.ts'
import { ruleHandlers } from './rules/rule-handlers.ts'
import { serve } from './serve.ts'
import { sourceHandlers } from './source-handlers.ts'
import { goTo } from './tree/navigation/navigation.ts'
import { VisibleRows } from './tree/rows/visible-rows.ts'
import { treeHandlers } from './tree/handlers.ts'
import { TreeWatcher } from './tree/tree-watcher.ts'
import { valueHandlers } from './values/value-handlers.ts'
import { createWorkspace } from './workspace.ts'

const EVERYTHING: readonly Topic[] = ['rows', 'status', 'types', 'details', 'rules']

/** The page's end of the bridge, for as long as one panel is open. */
export interface Backend {
  /** Selects the component that rendered a DOM node. Returns whether there is one. */
  selectElement(element: Node | null): boolean
  /** The first DOM element of a node that the panel knows. Throws if the node is gone. */
  elementOf(handle: number): Element | null
  /** Stops all work and takes away all marks. The session's rules stay in force. */
  dispose(): void
}

export function connectBackend(
  transport: Transport,
  session: Session,
  storageProblem: () => string | null,
): Backend {
  const workspace = createWorkspace(session)
  const { view, selection, renders, fallbacks, handles } = workspace
  const announcer = new Announcer(transport)
  const longText = new LongText()
  const visibleRows = new VisibleRows()
  const watcher = new TreeWatcher(workspace, announcer)
  const tools = createPageTools(workspace, (picked, opensLine) => {
    if (!selectElement(picked)) announcer.now(['status'])
    else if (opensLine) void watcher.pickLine(picked!)
  })
  const recording = createRecordingTools(workspace, announcer, longText)
  let verdicts = new WeakRef(session.enforcer.verdicts)

  function selectElement(element: Node | null): boolean {
    const item = nodeOfElement(element, view.spec)
    if (!item) return false
    goTo(workspace, item, 'only')
    // The panel then drops a search that keeps the node out of sight.
    announcer.now([
      ...EVERYTHING,
      'picked',
      ...(view.index.rowOf(item) < 0 ? (['pickedUnlisted'] as const) : []),
    ])
    return true
  }

  function handleCommit(commit: Commit): void {
    const areRowsStale = view.handleCommit(commit)
    tools.afterCommit(renders.record(commit))
    if (areRowsStale) return announcer.soon(EVERYTHING)
    const { updated } = commit.diff()
    if (updated.some(visibleRows.isVisible)) announcer.soon(['rows'])
    if (updated.some((item) => selection.isActive(nodeOf(item)))) announcer.soon(['details'])
    // The enforcer may handle this commit after us.
    if (session.book.rules.length > 0) queueMicrotask(() => guarded(noticeNewVerdicts))
  }

  function noticeNewVerdicts(): void {
    const latest = session.enforcer.verdicts
    if (isDisposed || (verdicts.deref() === latest && session.book.rules.every((rule) => !rule.paused)))
      return
    verdicts = new WeakRef(latest)
    announcer.soon(['rows', 'details', 'rules'])
  }

  let isDisposed = false
  const stops: (() => void)[] = [
    shareWithAgents(workspace),
    hookCoversKnownRoots() ? onKnownCommit(handleCommit) : onCommit(handleCommit),
    workspace.hooks.start(selection, announcer),
    onRecoveryChange(() => announcer.soon(['sources'])),
    session.book.onChange(() => announcer.now(EVERYTHING)),
    serve(transport, announcer, {
      ...treeHandlers(workspace, announcer, longText, visibleRows, watcher, () => ({
        isPicking: tools.isPicking,
        isFlashing: tools.isFlashing,
        storageProblem: storageProblem(),
      })),
      ...valueHandlers(workspace, announcer, longText),
      ...problemHandlers(workspace, announcer),
      ...ruleHandlers(workspace, longText),
      ...sourceHandlers(announcer),
      ...tools.handlers,
      ...recording.handlers,
      moreText: () => longText.next(),
    }),
  ]

  // Following begins with a search for other roots and a walk of the whole tree, so it waits for the first rows.
  const stopWaiting = transport.on(() => {
    stopWaiting()
    stops.push(afterPaint(() => stops.push(followOrigins(session.scope), workspace.history.start())))
  })
  stops.push(stopWaiting)

  return {
    selectElement,
    elementOf: (handle) => firstElementOf(handles.locate(handle).item),
    dispose() {
      isDisposed = true
      for (const stop of stops) stop()
      announcer.dispose()
      tools.dispose()
      recording.dispose()
      watcher.dispose()
      fallbacks.release()
    },
  }
}
