// React reads an effect's `create` only as it runs it, after it has assigned `root.current`. So a wrapper that is
// put there during the commit sees every run, in production builds too.
import type { Fiber } from '../internals.ts'
import { overrideProperty, type Unpatch } from '../patches.ts'
import { cleanupHolderOf, isEffectDue, lateEffectNameOf, type EffectRecord } from '../versions.ts'
import type { Causes } from './causes.ts'
import type { ActivityListener, EffectHook, EffectRun, Instance } from './events.ts'

/** Following a run's promises takes some 50 microtasks. Its own timers and requests are always followed. */
const FOLLOWED_PER_COMMIT = 100
/** An effect that has started no update in so many runs is followed only now and then. */
const QUIET_RUNS = 2

const LIFECYCLES = ['componentDidMount', 'componentDidUpdate', 'componentWillUnmount'] as const

type Callback = (this: unknown, ...parameters: unknown[]) => unknown

/** What the effects of one root share. */
export interface EffectContext {
  readonly causes: Causes
  readonly listener: Required<ActivityListener>
  /** The id of the latest commit, or of the next one while React is between its render and `root.current`. */
  commitId(isEarly: boolean): number
  /** How many runs have been followed since the latest commit. */
  followed: number
  /** The components whose state that commit changed, if they are few. A loop is most likely theirs. */
  updated: WeakSet<Instance>
  isStopped: boolean
}

export class WatchedEffect implements EffectHook {
  readonly instance: Instance
  name: string
  readonly index: number
  /** Runs in a row that led to no update. */
  quietRuns = 0

  readonly #context: EffectContext
  #create: Callback | undefined
  #destroy: Callback | undefined
  #lastDependencies: readonly unknown[] | null = null
  #dependencies: readonly unknown[] | null = null
  #phase: EffectRun['phase'] = 'repeat'
  /** A run that was reported untimed, and may yet come. */
  #presumed: EffectRun | null = null

  constructor(context: EffectContext, instance: Instance, name: string, index: number) {
    this.#context = context
    this.instance = instance
    this.name = name
    this.index = index
  }

  get code(): string {
    return this.#create ? Function.prototype.toString.call(this.#create) : ''
  }

  /** Wraps the record of a committed render. Returns whether React is going to run it. */
  wrap(record: EffectRecord, phase: 'mount' | 'update' | null, mayHaveRun: boolean): boolean {
    const isDue = phase !== null && (phase === 'mount' || isEffectDue(record))
    this.#lastDependencies = this.#dependencies
    this.#dependencies = record.deps ?? null
    this.name = lateEffectNameOf(record) ?? this.name
    this.#presumed = null
    this.#phase = isDue ? phase : 'repeat'
    if (typeof record.create === 'function' && record.create !== this.#wrappers.create) {
      this.#create = record.create as Callback
      record.create = this.#wrappers.create
    }
    const holder = cleanupHolderOf(record)
    holder.destroy = this.#wrapCleanup(holder.destroy)
    // React runs insertion effects before it assigns `root.current`.
    if (isDue && (mayHaveRun || this.name === 'useInsertionEffect')) this.#presumed = this.#begin(false)
    return isDue && !this.#presumed
  }

  unwrap(record: EffectRecord): void {
    const holder = cleanupHolderOf(record)
    if (record.create === this.#wrappers.create) record.create = this.#create
    if (holder.destroy === this.#wrappers.destroy) holder.destroy = this.#destroy
  }

  /** Wraps a class's lifecycle method. */
  wrapMethod(component: object, method: Callback): Unpatch | null {
    const call = (self: unknown, parameters: unknown[]): unknown => {
      const action = { fiberscopeRun: () => Reflect.apply(method, self, parameters) as unknown }.fiberscopeRun
      // One lifecycle method may call another.
      const { active } = this.#context.causes
      if (this.#context.isStopped || (active?.run?.hook.instance === this.instance && !active.wait))
        return action()
      this.#phase = this.name === 'componentDidMount' ? 'mount' : 'update'
      return this.#time(this.#begin(this.name === 'componentWillUnmount'), action)
    }
    function value(this: unknown, ...parameters: unknown[]): unknown {
      return call(this, parameters)
    }
    const enumerable = Object.getOwnPropertyDescriptor(component, this.name)?.enumerable ?? false
    return overrideProperty(component, this.name, { value, writable: true, enumerable })
  }

  /** Reports a mount that React has made already. */
  presumeMount(): void {
    this.#phase = 'mount'
    this.#begin(false)
  }

  readonly #wrappers = {
    create: (): unknown => {
      if (this.#context.isStopped) return this.#create!.call(undefined)
      const run = this.#presumed ?? this.#begin(false)
      this.#presumed = null
      const result = this.#time(run, this.#create!)
      run.hasCleanup = typeof result === 'function'
      return this.#context.isStopped ? result : this.#wrapCleanup(result)
    },
    destroy: (): unknown => {
      if (this.#context.isStopped) return this.#destroy!.call(undefined)
      return this.#time(this.#begin(true), this.#destroy!)
    },
  }

  #wrapCleanup(destroy: unknown): unknown {
    if (typeof destroy !== 'function' || destroy === this.#wrappers.destroy) return destroy
    this.#destroy = destroy as Callback
    return this.#wrappers.destroy
  }

  #begin(isCleanup: boolean): EffectRun {
    const isUpdate = !isCleanup && this.#phase === 'update'
    const run: EffectRun = {
      hook: this,
      isCleanup,
      phase: !isCleanup ? this.#phase : this.instance.removed ? 'unmount' : 'update',
      commit: this.#context.commitId(isCleanup && this.name !== 'useEffect'),
      before: isUpdate ? this.#lastDependencies : null,
      after: isCleanup ? null : this.#dependencies,
      start: performance.now(),
      time: NaN,
      hasThrown: false,
      hasCleanup: false,
      waits: 0,
      isAwaitingRender: false,
    }
    if (!isCleanup) {
      this.#phase = 'repeat'
      this.#lastDependencies = null
    }
    this.#context.listener.onRun(run)
    return run
  }

  #isWorthFollowing(): boolean {
    const context = this.#context
    if (context.updated.has(this.instance)) return true
    if (this.name === 'useLayoutEffect') return false
    if (this.quietRuns >= QUIET_RUNS && ++this.quietRuns % 16 !== 0) return false
    if (context.followed++ >= FOLLOWED_PER_COMMIT) return false
    this.quietRuns++
    return true
  }

  #time(run: EffectRun, action: Callback): unknown {
    const context = this.#context
    const { causes } = context
    const cause = { run, input: null, wait: null, delay: -1 }
    const outer = causes.active
    const follows = !run.isCleanup && this.#isWorthFollowing()
    causes.holdBriefly()
    causes.active = cause
    run.hasThrown = true
    try {
      const result = follows
        ? causes.follow(cause, () => fiberscopeRun(run, action))
        : fiberscopeRun(run, action)
      run.hasThrown = false
      return result
    } finally {
      causes.active = outer
    }
  }
}

const { fiberscopeRun } = {
  fiberscopeRun: (run: EffectRun, action: Callback): unknown => {
    run.start = performance.now()
    try {
      return action()
    } finally {
      run.time = performance.now() - run.start
    }
  },
}

/** Wraps the lifecycle methods that a class has. */
export function watchLifecycles(
  context: EffectContext,
  instance: Instance,
  mayHaveMounted: boolean,
): (Unpatch | null)[] {
  const component = (instance.item as Fiber).stateNode as Record<string, unknown>
  return LIFECYCLES.map((name) => {
    const method = component[name]
    if (typeof method !== 'function') return null
    const effect = new WatchedEffect(context, instance, name, -1)
    if (mayHaveMounted && name === 'componentDidMount') effect.presumeMount()
    return effect.wrapMethod(component, method as Callback)
  })
}
