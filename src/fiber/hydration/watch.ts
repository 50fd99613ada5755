// Follows each root that hydrates, from its creation until its last boundary is hydrated.
import { ownValue } from '../../core/own-value.ts'
import { changedBoundaries } from '../commits/changed-boundaries.ts'
import { onRootCreated } from '../commits/new-roots.ts'
import { interceptCommits } from '../commits/root-accessor.ts'
import { containerOf } from '../commits/roots.ts'
import { guarded } from '../guarded.ts'
import { isHost, isServerItem, HOISTABLE, PORTAL, type Fiber, type FiberRoot } from '../internals.ts'
import { wrapMethod, type Unpatch } from '../patches.ts'
import { reportChange } from '../problems/problem-log.ts'
import { visitShown } from '../tree/visit.ts'
import { flagsOf, isLegacyRoot, skipsUnknownNodes } from '../versions.ts'
import { dehydratedCommentOf, hasContent, isBoundary, serverChildrenOf } from './children.ts'
import { compareElement, type Context, type Difference } from './compare-element.ts'
import { differencesInDiscarded, elementsIn } from './discarded.ts'
import { DomHistory } from './dom-history.ts'
import { addMismatches, hydrationLog, mismatchesFrom, type Discarded } from './mismatches.ts'

const FORCE_CLIENT_RENDER = 256
/** A page that has made no root by then is taken to have nothing to hydrate. */
const MAX_IDLE_MS = 30_000
/** Errors 418 and 425. React also discards HTML after an early update or an error, which is no mismatch. */
const MISMATCH_ERROR =
  /^(?:Hydration failed because|Text content does not match|Minified React error #4(?:18|25)\b)/

/** Notes the mismatches of the roots that are created from now on. A page has one watch, however many ask for it. */
export function watchHydration(): () => void {
  if (typeof document === 'undefined' || typeof MutationObserver === 'undefined') return () => {}
  const log = hydrationLog()
  if (log.watchers++ === 0) log.stop = start()
  let isWatching = true
  return () => {
    if (isWatching && --log.watchers === 0) log.stop?.()
    isWatching = false
  }
}

/**
 * For entry points that load on every page. The watch and its patches come off a page that has not hydrated soon after
 * its load. They stay where it has, since islands hydrate at any time, and in a test environment, which has no load.
 */
export function watchPageHydration(): void {
  const stop = watchHydration()
  if (typeof document === 'undefined' || document.readyState === 'complete') return
  const stopIfIdle = (): unknown => hydrationLog().hasHydrated || stop()
  globalThis.addEventListener?.('load', () => setTimeout(stopIfIdle, MAX_IDLE_MS), { once: true })
}

function start(): () => void {
  const hydrating = new Set<WeakRef<RootHydration>>()
  let idleAt = performance.now() + MAX_IDLE_MS
  const history = new DomHistory(() => {
    for (const each of hydrating) if (each.deref()?.isDone ?? true) hydrating.delete(each)
    return hydrating.size > 0 || document.readyState !== 'complete' || performance.now() < idleAt
  })
  history.observe(document)
  const unsubscribe = onRootCreated((root) => {
    idleAt = 0
    // React 17 keeps the flag on the root.
    const hydrates = ownValue(root.current.memoizedState, 'isDehydrated') || ownValue(root, 'hydrate')
    if (!hydrates) hydrationLog().roots.set(root, 'client')
    else if (!isLegacyRoot(root)) hydrating.add(new WeakRef(new RootHydration(root, history)))
  })
  return () => {
    unsubscribe()
    history.stop()
    for (const each of hydrating) each.deref()?.abandon()
  }
}

/** Server nodes that React replaced. They are compared once the boundary shows its content. */
interface Replaced {
  nodes: Node[]
  context: Context
  discarded: Discarded
  /** Whether React has reported a mismatch in the commit that replaced them. */
  hasFailed: boolean
}

class RootHydration {
  isDone = false

  readonly #root: FiberRoot
  readonly #reference: WeakRef<FiberRoot>
  readonly #history: DomHistory
  readonly #status = { pending: 1 }
  readonly #unpatches: (Unpatch | null)[]
  /** The opening comments of the boundaries that are not yet hydrated. */
  readonly #comments = new Set<Node>()
  readonly #suspended = new Map<Fiber, Replaced>()
  #epoch: number | undefined
  /** What this commit has found, if React goes on to report a mismatch. */
  #onFailure: (() => void)[] = []

  constructor(root: FiberRoot, history: DomHistory) {
    this.#root = root
    this.#history = history
    hydrationLog().hasHydrated = true
    hydrationLog().roots.set(root, this.#status)
    hydrationLog().unstarted.add((this.#reference = new WeakRef(root)))
    history.flush()
    history.observe(containerOf(root)!)
    this.#unpatches = [
      interceptCommits(root, () => this.#commit()),
      wrapMethod(root, 'onRecoverableError', (proceed, [error]) => {
        if (MISMATCH_ERROR.test(`${ownValue(error, 'message') as string}`))
          for (const publish of this.#onFailure.splice(0)) guarded(publish)
        return proceed()
      }),
    ]
  }

  /** What is not yet hydrated will go unseen. */
  abandon(): void {
    if (this.#status.pending > 0) hydrationLog().roots.delete(this.#root)
    this.#stop()
  }

  #stop(): void {
    hydrationLog().unstarted.delete(this.#reference)
    this.isDone = true
    this.#onFailure = []
    for (const unpatch of this.#unpatches) unpatch?.()
  }

  #commit(): void {
    const { current } = this.#root
    const container = containerOf(this.#root)!
    // First, since insertion effects have run already and their changes are among the pending records.
    const epoch = (this.#epoch ??= ++this.#history.epoch)
    const { childrenOf, parentOf } = this.#history.beforeCommit()
    const isFirst = hydrationLog().unstarted.delete(this.#reference)
    const context = {
      history: this.#history,
      epoch,
      childrenOf,
      skipsUnknownNodes: skipsUnknownNodes(this.#root),
    }
    const replaced = (scope: Discarded['scope'], nodes: Node[]): Replaced => {
      const count = (tops: Node[]): number => elementsIn(tops, childrenOf).length
      const discarded = { scope, elements: count(nodes), pageElements: count(childrenOf(document)) }
      const entry = { nodes, context, discarded, hasFailed: false }
      this.#onFailure.push(() => (entry.hasFailed = true))
      return entry
    }
    this.#onFailure = []

    if (isFirst && flagsOf(current) & FORCE_CLIENT_RENDER)
      this.#compare(current, replaced('root', childrenOf(container)))
    else if (isFirst) this.#hydrated(current, context)
    else
      for (const boundary of changedBoundaries(this.#root)) {
        if (!boundary.alternate) continue
        const earlier = this.#suspended.get(boundary) ?? this.#suspended.get(boundary.alternate)
        const comment = dehydratedCommentOf(boundary.alternate)
        if (earlier) this.#compare(boundary, earlier)
        if (!comment || dehydratedCommentOf(boundary) || !this.#comments.delete(comment)) continue
        if (comment.parentNode) this.#hydrated(boundary, context)
        else if (hasContent(comment) && parentOf(comment)) {
          const siblings = childrenOf(parentOf(comment)!)
          const [own] = serverChildrenOf(siblings.slice(siblings.indexOf(comment)))
          this.#compare(boundary, replaced('boundary', own?.inside ?? []))
        }
      }

    for (const comment of this.#comments) if (!container.contains(comment)) this.#comments.delete(comment)
    for (const boundary of this.#suspended.keys()) if (!boundary.return) this.#suspended.delete(boundary)
    this.#status.pending = this.#comments.size + this.#suspended.size
    if (this.#status.pending > 0) return
    reportChange('counts')
    // React reports its errors after the layout effects, which a view transition can put off.
    if (this.#onFailure.length === 0) this.#stop()
    else this.#onFailure.push(() => this.#stop())
  }

  #hydrated(top: Fiber, context: Context): void {
    const found: Difference[] = []
    visitShown(top, true, (fiber) => {
      if (isServerItem(fiber)) return true
      const comment = dehydratedCommentOf(fiber)
      if (comment) this.#comments.add(comment)
      // A boundary below is either not hydrated yet, or was not on the server.
      if (fiber.tag === PORTAL || (fiber !== top && isBoundary(fiber))) return undefined
      if (isHost(fiber) && fiber.tag !== HOISTABLE)
        found.push(...compareElement(fiber, fiber.stateNode as Element, context))
      return true
    })
    addMismatches(mismatchesFrom(found, null), found.length)
  }

  #compare(top: Fiber, replaced: Replaced): void {
    for (const each of [top, top.alternate!]) this.#suspended.delete(each)
    if (isBoundary(top) && top.memoizedState !== null) return void this.#suspended.set(top, replaced)
    const found = differencesInDiscarded(top, replaced.nodes, replaced.context)
    const mismatches = mismatchesFrom(found, replaced.discarded)
    const publish = (): void => addMismatches(mismatches, found.length)
    if (replaced.hasFailed) publish()
    else this.#onFailure.push(publish)
  }
}
