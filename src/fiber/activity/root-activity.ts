import { didRender } from '../commits/diff.ts'
import { walkCommit } from '../commits/walk-commit.ts'
import { guarded } from '../guarded.ts'
import { CLASS, type Fiber, type FiberRoot } from '../internals.ts'
import { interceptProperty, type Unpatch } from '../patches.ts'
import { slotKindsOf } from '../state/hooks/kinds.ts'
import { firstSlotOf, hookFiberOf, slotsTakenBy } from '../state/hooks/slots.ts'
import { effectRecordsOf, hasPendingUpdate, type EffectRecord } from '../versions.ts'
import type { Causes } from './causes.ts'
import { WatchedEffect, watchLifecycles, type EffectContext } from './effect-watch.ts'
import type { ActivityListener, Call, Instance, RemovedNode } from './events.ts'
import { Removals } from './removals.ts'
import { resolveValues, type PendingUpdate } from './update-values.ts'
import { UpdateWatch } from './update-watch.ts'

export interface WatchedInstance extends Instance {
  item: Fiber
  readonly root: RootActivity
  /** By the position of the slot. */
  readonly effects: (WatchedEffect | undefined)[]
  readonly unpatches: (Unpatch | null)[]
  pending: PendingUpdate[]
}

/** What all roots share. */
export interface Shared {
  readonly causes: Causes
  readonly listener: Required<ActivityListener>
  /** By either fiber. */
  readonly instances: WeakMap<Fiber, WatchedInstance>
  call(root: FiberRoot, isEager?: boolean): Call
  /** Called as a commit begins to be read. Returns an id for the commit after it. */
  nextCommitId(): number
  watchUpdater(component: object): void
}

const MAX_UPDATED = 10

/** What is being read: the tree that a root already had, a first commit whose effects may have run, or an ordinary one. */
type Pass = 'existing' | 'missed' | 'commit'

/** Watches the updates, effects and unmounts of one root. */
export class RootActivity implements EffectContext {
  readonly causes: Causes
  readonly listener: Required<ActivityListener>
  readonly root: FiberRoot
  readonly updates: UpdateWatch
  followed = 0
  updated = new WeakSet<Instance>()
  isStopped = false

  readonly #shared: Shared
  readonly #removals: Removals
  readonly #unpatches: (Unpatch | null)[]
  #current: Fiber
  #commitId = 0
  #nextCommitId: number
  #renderStart = NaN

  constructor(root: FiberRoot, shared: Shared, isNew: boolean) {
    this.root = root
    this.#shared = shared
    this.causes = shared.causes
    this.listener = shared.listener
    this.#current = root.current
    this.#nextCommitId = shared.nextCommitId()
    this.#removals = new Removals(root)
    this.updates = new UpdateWatch(root, {
      call: (isEager) => shared.call(root, isEager),
      add: (each) => this.#add(each),
    })
    this.#unpatches = [
      ...this.updates.watchRoot(),
      interceptProperty(root, 'current', { afterSet: () => guarded(() => this.sync()) }),
      // React looks for a delayed commit just before it begins a render.
      interceptProperty(root, 'timeoutHandle', {
        get: (handle) => ((this.#renderStart = performance.now()), handle),
      }),
    ]
    this.#read(isNew && root.current.child ? 'missed' : 'existing')
  }

  commitId(isEarly: boolean): number {
    return isEarly && this.#renderStart >= 0 ? this.#nextCommitId : this.#commitId
  }

  /** Reads the latest commit, unless it has been read. */
  sync(): void {
    if (this.root.current === this.#current) return
    this.#current = this.root.current
    this.#read('commit')
  }

  stop(): void {
    this.updates.settle()
    this.isStopped = true
    for (const unpatch of this.#unpatches) unpatch?.()
    const enter = (fiber: Fiber): true => {
      const instance = this.#shared.instances.get(fiber) ?? this.#shared.instances.get(fiber.alternate!)
      if (instance) release(instance)
      return true
    }
    walkCommit(this.root, true, { enter, rearranged() {} }, true)
  }

  #add(update: PendingUpdate): void {
    if (update.isPending) (update.instance as WatchedInstance).pending.push(update)
    this.listener.onUpdate(update)
  }

  #read(pass: Pass): void {
    const time = performance.now()
    const updates: PendingUpdate[] = []
    const removed: RemovedNode[] = []
    const rendered: WatchedInstance[] = []
    const mounted = new Set<WatchedInstance>()
    const { instances } = this.#shared
    this.updates.settle()

    const enter = (fiber: Fiber, alternate: Fiber | null): true => {
      let instance = instances.get(fiber)
      if (!instance && alternate && (instance = instances.get(alternate))) instances.set(fiber, instance)
      if (instance) {
        if (instance.pending.length > 0) takeCommitted(instance, fiber, updates)
        instance.item = fiber
        if (instance.effects.length > 0 && didRender(fiber)) rendered.push(instance)
      } else if ((!alternate || didRender(fiber)) && (instance = this.#attach(fiber, pass))) {
        rendered.push(instance)
        mounted.add(instance)
      }
      if (pass === 'commit' && fiber.child !== (alternate && alternate.child))
        this.#removals.collect(fiber, removed)
      return true
    }
    walkCommit(this.root, true, { enter, rearranged() {} }, pass !== 'commit')

    for (const node of removed) {
      const instance = instances.get(node.item as Fiber) ?? instances.get(node.item.alternate!)
      if (!instance) continue
      instance.removed = node
      release(instance)
    }
    if (pass !== 'existing') {
      this.followed = 0
      this.updated = new WeakSet(updates.slice(-MAX_UPDATED).map(({ instance }) => instance))
      this.#commitId = this.#nextCommitId
      this.#nextCommitId = this.#shared.nextCommitId()
    }
    const renderStart = this.#renderStart
    this.#renderStart = NaN
    const commit = { id: this.#commitId, root: this.root, renderStart, time, updates, removed, effectsDue: 0 }
    if (pass !== 'existing') this.listener.onCommit(commit)
    for (const instance of rendered) {
      const phase = pass === 'existing' ? null : mounted.has(instance) ? 'mount' : 'update'
      if (instance.item.tag === CLASS)
        instance.unpatches.push(...watchLifecycles(this, instance, pass === 'missed'))
      else commit.effectsDue += wrapEffects(instance, phase, pass === 'missed')
    }
  }

  #attach(fiber: Fiber, pass: Pass): WatchedInstance | undefined {
    const isClass = fiber.tag === CLASS && fiber.stateNode !== null
    if (!isClass && (fiber.memoizedState === null || hookFiberOf(fiber) !== fiber)) return undefined
    const instance: WatchedInstance = {
      item: fiber,
      removed: null,
      root: this,
      effects: [],
      unpatches: [],
      pending: [],
    }
    this.#shared.instances.set(fiber, instance)
    if (pass === 'existing' && fiber.alternate) this.#shared.instances.set(fiber.alternate, instance)
    if (isClass) {
      this.#shared.watchUpdater(fiber.stateNode as object)
      return instance
    }
    let slot = firstSlotOf(fiber)
    let position = 0
    for (const [index, kind] of slotKindsOf(fiber).entries()) {
      if (kind.endsWith('Effect')) instance.effects[position] = new WatchedEffect(this, instance, kind, index)
      for (let left = slotsTakenBy(kind); slot && left > 0; left--, position++, slot = slot.next)
        if (slot.queue)
          instance.unpatches.push(...this.updates.watchState({ instance, kind, index, position }, slot.queue))
    }
    return instance
  }
}

/** Moves the updates that a commit has applied from an instance to `all`. */
function takeCommitted(instance: WatchedInstance, fiber: Fiber, all: PendingUpdate[]): void {
  const isWaiting = ({ lane }: PendingUpdate): boolean =>
    lane ? (fiber.lanes! & lane) !== 0 : hasPendingUpdate(fiber)
  const committed = instance.pending.filter((update) => !isWaiting(update))
  instance.pending = instance.pending.filter(isWaiting)
  resolveValues(committed, instance.item, fiber)
  for (const update of committed) all.push(update)
}

function wrapEffects(
  { item, effects }: WatchedInstance,
  phase: 'mount' | 'update' | null,
  mayHaveRun: boolean,
): number {
  let due = 0
  for (let slot = firstSlotOf(item), position = 0; slot; slot = slot.next, position++)
    if (effects[position]?.wrap(slot.memoizedState as EffectRecord, phase, mayHaveRun)) due++
  return due
}

/** An unmounted component keeps the wrappers of its cleanups, which are still to run and then go with it. */
function release(instance: WatchedInstance): void {
  const { item, effects, unpatches, pending, removed } = instance
  for (const unpatch of unpatches.splice(0)) unpatch?.()
  resolveValues(pending.splice(0), item, null)
  if (removed || effects.length === 0) return
  for (const record of [item, item.alternate].flatMap((fiber) => (fiber ? effectRecordsOf(fiber) : [])))
    for (const effect of effects) effect?.unwrap(record)
}
