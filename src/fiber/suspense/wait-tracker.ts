// Follows each wait from its start to its end, and finds those that began only because another had ended.
import { changedBoundaries } from '../commits/changed-boundaries.ts'
import { dehydratedCommentOf } from '../hydration/children.ts'
import { SUSPENSE, type Fiber, type FiberRoot, type Item, type ServerItem } from '../internals.ts'
import { locate } from '../tree/locate.ts'
import { isNode, outerFiber } from '../tree/nodes.ts'
import { updateLanesOf } from '../versions.ts'
import {
  asyncServerItemsIn,
  loadedLazyAt,
  promisesIn,
  serverIoOf,
  SERVER_COMPONENT,
  SERVER_HTML,
} from './awaited.ts'
import { boundariesIn, committedTrail, isWithin, positionOf, type Position } from './positions.ts'
import { StreamTimes } from './streams.ts'
import { isSuspended } from './suspended.ts'
import { forgetSuspension, watchRoot, watchSuspensions, type Suspension } from './suspensions.ts'
import { endsAt, wasRequestedEarlier, type Followed, type Wait } from './wait.ts'

/** Each is looked up at each commit. Past this many, a wait ends with its promise alone. */
const MAX_FOLLOWED = 200

export interface WaitListener {
  now(): number
  /**
   * `nodes` lead from the top of the tree to the fiber that waits, and the first `mounted` of them are in the tree.
   * It returns false to ignore the wait.
   */
  onStart(
    wait: Wait,
    where: { root: FiberRoot; nodes: Item[]; mounted: number; boundary?: Item; waiter?: Item },
  ): boolean
  /** A lazy component or a Server Component is known only once it has rendered. */
  onWaiter(wait: Wait, waiter: Item): void
  onChange(): void
}

export class WaitTracker {
  readonly #listener: WaitListener
  readonly #followed = new Set<Followed>()
  readonly #bySuspension = new WeakMap<Suspension, Followed>()
  readonly #boundaryNumbers = new WeakMap<FiberRoot, Map<string, number>>()
  readonly #serverIo = new WeakMap<Wait, { end: number }>()
  readonly #streams: StreamTimes
  readonly #stopWatching: () => void
  #lastNumber = 0

  constructor(listener: WaitListener) {
    this.#listener = listener
    this.#streams = new StreamTimes(
      () => listener.now(),
      () => this.#endStreams(),
    )
    this.#stopWatching = watchSuspensions({
      onSuspend: (suspension, trail, thenable) => this.#suspend(suspension, trail, thenable),
      onSettle: (suspension) => {
        const [followed, root] = [this.#bySuspension.get(suspension), suspension.root.deref()]
        if (followed && root) followed.lanesAtEnd = updateLanesOf(root)
        this.#end(followed?.wait)
      },
    })
  }

  /** Also notes the boundaries that wait already. */
  addRoot(root: FiberRoot): void {
    watchRoot(root)
    this.#noteFallbacks(root, true)
  }

  onCommit(root: FiberRoot): void {
    this.#noteFallbacks(root, false)
    const revealed = new Map<Fiber, Followed[]>()
    for (const each of [...this.#followed].slice(0, MAX_FOLLOWED)) {
      if (each.root.deref() !== root) continue
      const { wait, position, boundaryDepth, suspension } = each
      const trail = committedTrail(root, position)
      const boundary = trail[boundaryDepth]?.tag === SUSPENSE ? trail[boundaryDepth] : undefined
      if (boundary) wait.boundary ??= new WeakRef(boundary)
      const waiting = waitingIn(trail)
      wait.hasFallback ||= waiting.some(isSuspended)
      // A transition waits behind content that stays as it was.
      const isInTransition = suspension && wait.end === null && Reflect.get(root, 'pendingLanes') !== 0
      if (waiting.length > 0 || isInTransition) continue
      this.#followed.delete(each)
      if (suspension) forgetSuspension(suspension)
      this.#end(wait)
      if (wait.after && wasRequestedEarlier(each)) wait.after = null
      if (each.hasWaiter) continue
      if (wait.awaited !== SERVER_COMPONENT && suspension) {
        const lazy = trail.length > position.length && loadedLazyAt(trail.at(-1)!)
        if (lazy) this.#listener.onWaiter(wait, lazy)
      } else if (boundary) revealed.set(boundary, [...(revealed.get(boundary) ?? []), each])
    }
    for (const [boundary, waits] of revealed) {
      const items = asyncServerItemsIn(boundary)
      if (items.length === waits.length) waits.forEach(({ wait }, at) => this.#blame(wait, items[at]!))
    }
  }

  stop(): void {
    this.#stopWatching()
    this.#streams.stop()
    this.#followed.clear()
  }

  #blame(wait: Wait, item: ServerItem): void {
    const [own, earlier] = [serverIoOf(item), wait.after && this.#serverIo.get(wait.after)]
    if (own) this.#serverIo.set(wait, own)
    // The server had started its last request before the first wait's had ended.
    if (earlier && (!own || own.start < earlier.end)) wait.after = null
    this.#listener.onWaiter(wait, item)
  }

  #suspend(suspension: Suspension, trail: readonly Fiber[], thenable: object): void {
    if (this.#bySuspension.has(suspension)) return
    const { position, awaited, hasWaiter } = suspension
    const root = suspension.root.deref()!
    const now = this.#listener.now()
    // React holds back loaded content for a while. A state update in that time starts a wait of its own.
    const earlier = this.#around(root, position).filter(
      (each) =>
        each.wait.end !== null && (endsAt(each, now) || !(updateLanesOf(root) & ~(each.lanesAtEnd ?? -1))),
    )
    const after = earlier.reduce<Followed | undefined>(
      (a, b) => (a && a.wait.end! > b.wait.end! ? a : b),
      undefined,
    )
    // A boundary that was seen on its fallback before its promise was.
    for (const each of this.#around(root, position))
      if (!each.suspension && !each.stream && each.boundaryDepth === suspension.boundaryDepth)
        this.#end(each.wait)
    const followed = this.#start(root, trail, { awaited, hasWaiter, suspension, after, promises: [thenable] })
    this.#bySuspension.set(suspension, followed)
    // A retry that suspends behind a fallback need not commit.
    followed.wait.hasFallback = waitingIn(committedTrail(root, position)).some(isSuspended)
  }

  /** Boundaries wait without a promise for a server's HTML, and one may not have been seen: in a legacy root, say. */
  #noteFallbacks(root: FiberRoot, isAllNew: boolean): void {
    for (const boundary of changedBoundaries(root, isAllNew)) {
      if (boundary.tag !== SUSPENSE || !boundary.memoizedState) continue
      const comment = dehydratedCommentOf(boundary)
      const stream = comment && this.#streams.of(comment)
      if (comment && !stream) continue
      const trail = locate(boundary)!.path
      const position = positionOf(trail)
      const isKnown = [...this.#followed].some(
        (each) =>
          each.root.deref() === root &&
          each.boundaryDepth === position.length &&
          isWithin(each.position, position),
      )
      if (isKnown) continue
      const after = stream && this.#around(root, position).findLast((each) => endsAt(each, stream.start))
      const promises = after ? promisesIn(boundary) : []
      const awaited = stream ? SERVER_HTML : null
      const { wait } = this.#start(root, trail, {
        awaited,
        hasWaiter: false,
        stream,
        after,
        promises,
        isCommitted: true,
      })
      wait.hasFallback = true
      wait.boundary = new WeakRef(boundary)
    }
  }

  /** The waits of the fibers at and above a position. */
  #around(root: FiberRoot, position: Position): Followed[] {
    return [...this.#followed].filter(
      (each) => each.root.deref() === root && isWithin(position, each.position),
    )
  }

  #start(root: FiberRoot, trail: readonly Fiber[], facts: StartFacts): Followed {
    const { awaited, hasWaiter, suspension, stream, after, promises, isCommitted } = facts
    const position = positionOf(trail)
    const depths = boundariesIn(trail)
    // A promise that was in the props above the first waiter had been started before that one ended.
    const above = after
      ? trail.slice(0, after.position.length + (after.stream ? 0 : 1)).flatMap(promisesIn)
      : []
    const wait: Wait = {
      start: stream?.start ?? this.#listener.now(),
      end: stream?.end ?? null,
      awaited,
      boundaries: depths.map((depth) => this.#numberOf(root, position.slice(0, depth))),
      hasFallback: false,
      after: after && !promises.some((promise) => above.includes(promise)) ? after.wait : null,
      boundary: null,
    }
    const boundaryDepth = depths.at(-1) ?? 0
    const began = performance.now() - this.#listener.now() + wait.start
    const followed = {
      wait,
      root: new WeakRef(root),
      position,
      boundaryDepth,
      hasWaiter,
      suspension,
      stream,
      began,
    }
    const nodes = trail.filter(isNode)
    // In a render, a fiber that is in the tree has its committed twin as its alternate.
    const firstNew = isCommitted ? -1 : nodes.findIndex(({ alternate }) => !alternate)
    const boundary = boundaryDepth > 0 ? trail[boundaryDepth] : undefined
    if (boundary?.alternate) wait.boundary = new WeakRef(boundary)
    const waiter = hasWaiter ? outerFiber(trail.at(-1)!) : undefined
    if (
      this.#listener.onStart(wait, {
        root,
        nodes,
        mounted: firstNew < 0 ? nodes.length : firstNew,
        boundary,
        waiter,
      })
    )
      this.#followed.add(followed)
    return followed
  }

  #numberOf(root: FiberRoot, position: Position): number {
    const numbers = this.#boundaryNumbers.get(root) ?? new Map<string, number>()
    const key = position.join('\n')
    if (!numbers.has(key)) this.#boundaryNumbers.set(root, numbers.set(key, ++this.#lastNumber))
    return numbers.get(key)!
  }

  #endStreams(): void {
    for (const { wait, stream } of this.#followed) if (stream?.end != null) this.#end(wait)
  }

  #end(wait: Wait | undefined): void {
    if (!wait || wait.end !== null) return
    wait.end = this.#listener.now()
    this.#listener.onChange()
  }
}

/** The boundaries along a trail that show a fallback, or are not hydrated. */
function waitingIn(trail: readonly Fiber[]): Fiber[] {
  return boundariesIn(trail)
    .map((index) => trail[index]!)
    .filter(({ memoizedState }) => memoizedState)
}

interface StartFacts extends Pick<Followed, 'hasWaiter' | 'suspension' | 'stream'> {
  awaited: string | null
  after: Followed | undefined
  /** Those that it may wait for. */
  promises: unknown[]
  isCommitted?: true
}
