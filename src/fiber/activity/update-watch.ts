// Sees each call of a setter without replacing the setter: accessors on a hook's queue and on the root's lanes.
import { ownValue } from '../../core/own-value.ts'
import { guarded } from '../guarded.ts'
import type { Fiber, FiberRoot } from '../internals.ts'
import { interceptProperty, type Unpatch } from '../patches.ts'
import type { UpdateQueue } from '../state/hooks/slots.ts'
import { hasEagerState, hasLanes, queueKeysOf, queuesUpdatesLate, type QueuedUpdate } from '../versions.ts'
import { pairCalls, type Mark, type Queued } from './call-pairing.ts'
import { isInSetter } from './call-stacks.ts'
import type { Call } from './events.ts'
import { hookUpdate, markUnchanged, type PendingUpdate, type StateHook } from './update-values.ts'

/** React 19's lanes for retrying a Suspense boundary. */
const RETRY_LANES = 0b1111 << 22
/** React 18 and 19 differ on which of these a store's change has. */
const SYNC_LANES = 0b11

export interface UpdateContext {
  /** Describes the call that is being made. While React computes an eager state, its dispatcher says nothing. */
  call(isEager?: boolean): Call
  /** Reports an update, and keeps a pending one until its commit. */
  add(update: PendingUpdate): void
}

/** The updates of one root. */
export class UpdateWatch {
  readonly #root: FiberRoot
  readonly #context: UpdateContext
  readonly #isLate: boolean
  readonly #seen = new WeakSet<object>()
  readonly #marks: Mark[] = []
  readonly #queued: Queued[] = []
  #isLastWriteMarked = false
  /** The store whose snapshot React compared last. If it differed, the next write of lanes is for it. */
  #checkedStore: StateHook | null = null
  /** Before React 18 an update is queued first. Only then does React decide whether to schedule it. */
  #undecided: { update: PendingUpdate; state: unknown } | null = null
  #classCall: PendingUpdate | null = null

  constructor(root: FiberRoot, context: UpdateContext) {
    this.#root = root
    this.#context = context
    this.#isLate = queuesUpdatesLate(root)
  }

  watchRoot(): (Unpatch | null)[] {
    const root = this.#root
    let lanes = root.pendingLanes
    if (lanes === undefined) return []
    const { fiberscopeCall } = {
      fiberscopeCall: (now: number): void => {
        const before = lanes!
        lanes = now
        guarded(() => this.#onLanes(before, now))
      },
    }
    const unpatch = interceptProperty(root, 'pendingLanes', { afterSet: fiberscopeCall })
    if (!this.#isLate) return [unpatch]
    const rootQueue = ownValue(ownValue(root.current, 'updateQueue'), 'shared') as object
    return [
      unpatch,
      // A commit writes the lanes and then this field, so that write was no call.
      interceptProperty(root, 'shellSuspendCounter', {
        afterSet: (count) => count === 0 && guarded(() => this.#beforeCommit()),
      }),
      // `root.render` marks the root as a setter does.
      interceptProperty(rootQueue, 'pending', {
        afterSet: (update) => update && this.#queued.push({ setterName: 'updateContainerImpl', report() {} }),
      }),
    ]
  }

  watchState(state: StateHook, queue: UpdateQueue): (Unpatch | null)[] {
    // The actions of `useActionState` wait in a queue of another kind.
    if ('action' in queue) return []
    if ('getSnapshot' in queue) {
      // After a render React stores the snapshot and compares it again, and so meets a change that is known.
      let isRecheck = false
      const get = (value: unknown): unknown => {
        this.#checkedStore = isRecheck && isWaitingFor(state, SYNC_LANES) ? null : state
        isRecheck = false
        return value
      }
      return [interceptProperty(queue, 'value', { get, afterSet: () => (isRecheck = true) })]
    }
    const { fiberscopeCall } = {
      fiberscopeCall: (update: QueuedUpdate | null): void => {
        // React moves an update from one field to another.
        if (update && !this.#seen.has(update)) guarded(() => this.#onQueued(state, queue, update))
      },
    }
    return queueKeysOf(queue).map((key) => interceptProperty(queue, key, { afterSet: fiberscopeCall }))
  }

  /** A class's `setState` is about to reach React. Call it with null afterwards. */
  setClassCall(update: PendingUpdate | null): void {
    this.#checkedStore = null
    this.#classCall = update
    if (!update) return
    this.#decide()
    this.#context.add(update)
  }

  /** Reports the updates that can be attributed by now. */
  settle(): void {
    this.#decide()
    if (this.#queued.length > 0) this.#pair()
  }

  #pair(): void {
    this.#marks.forEach(stopAwaiting)
    pairCalls(this.#marks.splice(0), this.#queued.splice(0))
  }

  #beforeCommit(): void {
    if (this.#isLastWriteMarked) stopAwaiting(this.#marks.pop()!)
    this.#isLastWriteMarked = false
    this.#pair()
  }

  #onLanes(before: number, lanes: number): void {
    const [store, classCall] = [this.#checkedStore, this.#classCall]
    this.#checkedStore = this.#classCall = null
    this.#isLastWriteMarked = false
    this.#decide()
    if (classCall) return void (classCall.lane = lanes & ~before)
    const added = lanes & ~before
    if ((before & ~lanes) !== 0 || (added !== 0 && (added & ~RETRY_LANES) === 0)) return
    const isForStore = store !== null && isWaitingFor(store, SYNC_LANES)
    if (!this.#isLate && !isForStore) return
    const call = this.#context.call()
    const asStore = isForStore ? () => this.#report(hookUpdate(store, null, SYNC_LANES), [call]) : null
    if (!this.#isLate) return asStore!()
    // A call that interrupts a suspended render has its update queued before it marks the root.
    if (this.#queued.length <= this.#marks.length) this.settle()
    this.#marks.push({ call, asStore })
    if (call.cause?.run) call.cause.run.isAwaitingRender = true
    this.#isLastWriteMarked = true
  }

  #onQueued(state: StateHook, queue: UpdateQueue, queued: QueuedUpdate): void {
    this.#seen.add(queued)
    this.#decide()
    const update = hookUpdate(state, queued, queued.lane ?? 0)
    const isSame = hasEagerState(queued) && Object.is(queued.eagerState, queue.lastRenderedState)
    if (isSame) markUnchanged(update)
    if (!this.#isLate) {
      this.#checkedStore = null
      const call = this.#context.call(isSame)
      update.calls = [call]
      if (!('interleaved' in queue))
        return void (this.#undecided = { update, state: queue.lastRenderedState })
      if (queue.pending === queued) call.from = 'render'
      return this.#context.add(update)
    }
    const setterName = `${ownValue(queue.dispatch, 'name') as string}`
    // Two kinds of call mark no root: one that changes nothing, and one from the component's own render.
    if (isSame || !isWaitingFor(state, update.lane)) {
      const call = this.#context.call(isSame)
      const isInCall = call.stack === null || isInSetter(call.stack, setterName)
      if (isInCall && !isSame) call.from = 'render'
      if (isInCall || isSame) return this.#report(update, isInCall ? [call] : [])
    }
    this.#queued.push({ setterName, report: (calls) => this.#report(update, calls) })
  }

  /** An update that was never scheduled changed nothing, or came from the component's own render. */
  #decide(): void {
    if (!this.#undecided) return
    const { update, state } = this.#undecided
    this.#undecided = null
    const queued = update.queued!
    if (hasEagerState(queued) && Object.is(queued.eagerState, state)) markUnchanged(update)
    else if (hasLanes(this.#root) && !isWaitingFor(update, update.lane)) update.calls[0]!.from = 'render'
    this.#context.add(update)
  }

  #report(update: PendingUpdate, calls: readonly Call[]): void {
    update.calls = calls
    this.#context.add(update)
  }
}

function stopAwaiting({ call: { cause } }: Mark): void {
  if (cause?.run) cause.run.isAwaitingRender = false
}

/** A call marks both fibers of a component, and a render clears the one that it works on. */
function isWaitingFor({ instance }: Pick<StateHook, 'instance'>, lane: number): boolean {
  const { lanes, alternate } = instance.item as Fiber
  return (lanes! & lane) !== 0 && (alternate === null || (alternate.lanes! & lane) !== 0)
}
