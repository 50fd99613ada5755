// One observer serves every recording and panel on the page, and is there only while one of them listens.
import { ownValue } from '../../core/own-value.ts'
import { onCommitFirst } from '../commits/commits.ts'
import { rendererOf } from '../commits/global-hook.ts'
import { onRootCreated } from '../commits/new-roots.ts'
import { knownRoots } from '../commits/roots.ts'
import { guarded } from '../guarded.ts'
import type { Fiber, FiberRoot } from '../internals.ts'
import { wrapMethod, type Unpatch } from '../patches.ts'
import { sharedState } from '../shared-state.ts'
import { dispatcherKeyOf, fiberOfComponent } from '../versions.ts'
import { CallStacks } from './call-stacks.ts'
import { Causes } from './causes.ts'
import type { WatchedEffect } from './effect-watch.ts'
import type { ActivityListener, Call } from './events.ts'
import { RootActivity, type Shared, type WatchedInstance } from './root-activity.ts'
import { classUpdate } from './update-values.ts'
import { isUserEvent, watchUserInputs } from './user-inputs.ts'

export interface Activity {
  /** Reports what has happened and is not yet reported. */
  flush(): void
  stop(): void
}

/** Reports updates, effects, unmounts and the user's input, until it is stopped. */
export function observeActivity(listener: ActivityListener): Activity {
  const page = sharedState<{ observer: Observer | null }>('activity.1', () => ({ observer: null }))
  const observer = (page.observer ??= new Observer())
  observer.listeners = [...observer.listeners, listener]
  return {
    flush: () => observer.flush(),
    stop() {
      if (!observer.listeners.includes(listener)) return
      observer.flush()
      if (observer.listeners.length === 1) {
        page.observer = null
        observer.stop()
      }
      observer.listeners = observer.listeners.filter((each) => each !== listener)
    },
  }
}

class Observer implements Shared {
  listeners: readonly ActivityListener[] = []
  readonly causes = new Causes()
  readonly instances = new WeakMap<Fiber, WatchedInstance>()
  readonly listener: Required<ActivityListener> = {
    onInput: this.#emitter('onInput'),
    onPaint: this.#emitter('onPaint'),
    onUpdate: this.#emitter('onUpdate'),
    onCommit: this.#emitter('onCommit'),
    onRun: this.#emitter('onRun'),
  }

  readonly #stacks = new CallStacks()
  readonly #roots = new WeakMap<FiberRoot, RootActivity>()
  readonly #rootList = new Set<WeakRef<RootActivity>>()
  readonly #updaters = new WeakSet<object>()
  readonly #stops: (Unpatch | null)[] = []
  #lastCommitId = 0
  #lastOrder = 0

  constructor() {
    let hasStarted = false
    const hook = (globalThis as Record<string, unknown>).__REACT_DEVTOOLS_GLOBAL_HOOK__
    this.#stops.push(
      watchUserInputs(this.causes, this.listener),
      onCommitFirst(({ root }) => {
        for (const each of root ? [root] : knownRoots()) this.#watch(each, hasStarted).sync()
      }),
      onRootCreated((root) => void this.#watch(root, false)),
      // For a root that was created earlier and has yet to render. Only a development build calls this.
      typeof hook === 'object' && hook
        ? wrapMethod(hook, 'onScheduleFiberRoot', (proceed, [, root]) => {
            guarded(() => this.#watch(root as FiberRoot, false))
            return proceed()
          })
        : null,
    )
    for (const root of knownRoots()) this.#watch(root, false)
    hasStarted = true
  }

  flush(): void {
    for (const root of this.#liveRoots()) {
      root.sync()
      root.updates.settle()
    }
  }

  stop(): void {
    for (const root of this.#liveRoots()) root.stop()
    for (const stop of this.#stops.splice(0)) stop?.()
    this.causes.stop()
  }

  nextCommitId(): number {
    this.#stacks.afterCommit()
    return ++this.#lastCommitId
  }

  call(root: FiberRoot, isEager = false): Call {
    const time = performance.now()
    const { current: cause } = this.causes
    if (cause?.run) (cause.run.hook as WatchedEffect).quietRuns = 0
    const isInEffect = !!cause?.run && !cause.wait
    const from =
      !isEager && isRendering(root)
        ? 'render'
        : isInEffect
          ? 'effect'
          : !cause?.wait && isUserEvent(this.causes.event)
            ? 'event'
            : 'other'
    const stack = this.#stacks.take(time)
    // The time that a stack takes is ours, and not the effect's.
    if (isInEffect) cause.run!.start += performance.now() - time
    return { order: ++this.#lastOrder, time, from, cause, stack }
  }

  /** All classes of one React share an updater, which receives the instance. */
  watchUpdater(component: object): void {
    const updater = ownValue(component, 'updater')
    if (typeof updater !== 'object' || !updater || this.#updaters.has(updater)) return
    this.#updaters.add(updater)
    for (const method of ['enqueueSetState', 'enqueueReplaceState', 'enqueueForceUpdate']) {
      const { fiberscopeCall } = {
        fiberscopeCall: (proceed: () => unknown, parameters: unknown[]): unknown => {
          const fiber = fiberOfComponent(parameters[0])
          const instance = fiber && (this.instances.get(fiber) ?? this.instances.get(fiber.alternate!))
          if (!instance || instance.removed) return proceed()
          const { updates, root } = instance.root
          guarded(() => {
            const isForced = method === 'enqueueForceUpdate'
            const [update, payload] = classUpdate(instance, isForced ? null : parameters[1], this.call(root))
            if (isForced) update.keys = ['forceUpdate']
            else parameters[1] = payload
            updates.setClassCall(update)
          })
          try {
            return proceed()
          } finally {
            updates.setClassCall(null)
          }
        },
      }
      this.#stops.push(wrapMethod(updater, method, fiberscopeCall))
    }
  }

  #watch(root: FiberRoot, isNew: boolean): RootActivity {
    let activity = this.#roots.get(root)
    if (activity) return activity
    this.#roots.set(root, (activity = new RootActivity(root, this, isNew)))
    this.#rootList.add(new WeakRef(activity))
    return activity
  }

  #liveRoots(): RootActivity[] {
    return [...this.#rootList].flatMap(
      (reference) => reference.deref() ?? (this.#rootList.delete(reference), []),
    )
  }

  /** With no closure for each call, since a commit may run 10,000 effects. */
  #emitter(name: keyof ActivityListener): (value: unknown) => void {
    return (value) => {
      for (const listener of this.listeners) {
        try {
          listener[name]?.(value as never)
        } catch (error) {
          guarded(() => {
            throw error
          })
        }
      }
    }
  }
}

/** Between renders, every method of the dispatcher is one and the same function. */
function isRendering(root: FiberRoot): boolean {
  const holder = rendererOf(root)?.currentDispatcherRef as
    | Record<string, Record<string, unknown> | null>
    | undefined
  const dispatcher = holder?.[dispatcherKeyOf(holder)]
  return !!dispatcher && dispatcher.useState !== dispatcher.useEffect
}
