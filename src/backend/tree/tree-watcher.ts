// Updates the tree for changes that come without a commit (logs, source maps), and runs the work deferred past a paint.
import type { SourceLine } from '../../bridge/reply-parts.ts'
import { announceChange } from '../../fiber/commits/commits.ts'
import { onOriginsChange } from '../../fiber/components/origins.ts'
import { composedParent, fiberOfDom } from '../../fiber/dom/dom-links.ts'
import { listenForProblems } from '../../fiber/problems/console-listener.ts'
import { problemsOf } from '../../fiber/problems/node-problems.ts'
import { onProblemsChange } from '../../fiber/problems/problem-log.ts'
import { locate } from '../../fiber/tree/locate.ts'
import { onLocationsRead, readJsxAuthors } from '../../sources/index.ts'
import { afterPaint } from '../after-paint.ts'
import type { Announcer } from '../announcer.ts'
import { locateWeak } from '../handles.ts'
import { culpritOf } from '../problems/culprits.ts'
import { readStacks } from '../problems/problem-list.ts'
import type { Workspace } from '../workspace.ts'
import { nearestOwnLine } from './rows/source-lines.ts'

const MAX_CULPRITS_READ = 50

export class TreeWatcher {
  /** The source line of the last element picked with a modifier key. */
  pickedLine: SourceLine | null = null

  private readonly workspace: Workspace
  private readonly announcer: Announcer
  private readonly stops: (() => void)[]
  private cancelScan: (() => void) | undefined
  private cancelFinish: (() => void) | undefined
  private isDisposed = false

  constructor(workspace: Workspace, announcer: Announcer) {
    this.workspace = workspace
    this.announcer = announcer
    this.stops = [
      listenForProblems(),
      onProblemsChange(() => announcer.soon(['details', 'status'])),
      onLocationsRead(() => announcer.now(['details', 'status'])),
      onOriginsChange(() => workspace.view.refreshMyCode()),
    ]
  }

  /** Lists the rest of the rows, once the first are on the screen. */
  finishSoon(): void {
    this.cancelFinish ??= afterPaint(() => {
      this.cancelFinish = undefined
      this.workspace.view.endPreview()
      this.announcer.now(['rows', 'status'])
    })
  }

  cancelFinishing(): void {
    this.cancelFinish?.()
    this.cancelFinish = undefined
  }

  scanSoon(): void {
    const { view } = this.workspace
    if (!view.scan.isStale) return
    this.cancelScan ??= afterPaint(() => {
      this.cancelScan = undefined
      const began = performance.now()
      const mayHaveChanged = view.rescan()
      const cost = performance.now() - began
      if (mayHaveChanged) this.announcer.now(['rows', 'status'])
      this.announcer.charge(cost)
      void this.readAuthors()
      void this.readCulprits()
    })
  }

  async pickLine(element: Element): Promise<void> {
    let node: Node | null = element
    while (node && !(node.nodeType === 1 && fiberOfDom(node))) node = composedParent(node)
    const location = node && locate(fiberOfDom(node)!)
    this.pickedLine = location && (await nearestOwnLine(location))
    if (!this.isDisposed) this.announcer.now(['pickedLine'])
  }

  dispose(): void {
    this.isDisposed = true
    this.cancelScan?.()
    this.cancelFinishing()
    for (const stop of this.stops) stop()
  }

  private async readCulprits(): Promise<void> {
    const problemNodes = this.workspace.view.scan.problemNodes.slice(0, MAX_CULPRITS_READ)
    const caught = problemNodes
      .flatMap((reference) => locateWeak(reference)?.item ?? [])
      .flatMap(problemsOf)
      .filter((problem) => problem.kind === 'caught' && culpritOf(problem) === null)
    if ((await readStacks(caught)) && !this.isDisposed) this.announcer.now(['rows', 'details'])
  }

  private async readAuthors(): Promise<void> {
    if (!(await readJsxAuthors()) || this.isDisposed) return
    this.workspace.view.refreshMyCode()
    announceChange()
  }
}
