// JavaScript has no async context, so this follows an effect or an event through the waits that it starts:
// microtasks, `setTimeout`, `fetch` and XHR. Intervals and animation frames are clocks, and are not followed.
import { ownValue } from '../../core/own-value.ts'
import { overrideProperty, type Unpatch } from '../patches.ts'
import type { Cause } from './events.ts'

/** How many generations of microtasks are followed. */
const MICROTASK_DEPTH = 24

type Method = (this: unknown, ...parameters: unknown[]) => unknown
type Around = (cause: Cause, original: Method, self: unknown, parameters: unknown[]) => unknown

const settled = Promise.resolve()

export class Causes {
  /** Of the effect, timer or microtask that is running. */
  active: Cause | null = null
  /** By event, or by the XHR that is an event's target. */
  readonly #byEvent = new WeakMap<object, Cause>()
  readonly #dispatchedIn = new WeakMap<Event, Cause | null>()
  #events: WeakRef<Event>[] = []
  #holds = 0
  #isHeldBriefly = false
  #unpatches: (Unpatch | null)[] = []
  #isStopped = false

  get current(): Cause | null {
    const { active, event } = this
    if (active && active.wait !== 'promise') return active
    const ofEvent = event && (this.#byEvent.get(event) ?? this.#byEvent.get(event.target!))
    // A test may dispatch an event from a microtask that an effect led to.
    return (ofEvent && (!active || this.#dispatchedIn.get(event) === active) ? ofEvent : active) ?? null
  }

  /** The event that is being dispatched. Under Vitest, `window.event` is stuck once React has assigned it. */
  get event(): Event | undefined {
    return [globalThis.window?.event, ...this.#events.map((each) => each.deref())].find(
      (each) => each?.eventPhase,
    )
  }

  setForEvent(event: Event, cause: Cause): void {
    this.#events = [new WeakRef(event), ...this.#events.filter((each) => each.deref()?.eventPhase)]
    this.#byEvent.set(event, cause)
    this.#dispatchedIn.set(event, this.active)
  }

  /** Runs the app's code, and follows the waits that it starts. */
  follow<Result>(cause: Cause, action: () => Result): Result {
    const outer = this.active
    const close = this.#openMicrotasks(cause)
    this.active = cause
    try {
      return action()
    } finally {
      this.active = outer
      close()
    }
  }

  /** Keeps the page's timers and requests patched until the result is called. */
  hold(): () => void {
    if (this.#holds++ === 0 && !this.#isStopped) this.#patch()
    return () => {
      if (--this.#holds === 0) this.#unpatch()
    }
  }

  /** The same, until the next microtask. It is cheap enough for every effect. */
  holdBriefly(): void {
    if (this.#isHeldBriefly) return
    this.#isHeldBriefly = true
    const release = this.hold()
    void settled.then(() => {
      this.#isHeldBriefly = false
      release()
    })
  }

  stop(): void {
    this.#isStopped = true
    this.active = null
    this.#unpatch()
  }

  /**
   * Microtasks run in the order in which they were queued. So all that some code queues, and all that those queue,
   * runs between two markers that were queued around it and queue themselves again.
   */
  #openMicrotasks(origin: Cause): () => void {
    const cause: Cause = { ...origin, wait: 'promise' }
    const release = this.hold()
    const done = countWait(origin)
    let left = MICROTASK_DEPTH
    const open = (): void => {
      this.active = this.#isStopped ? null : cause
      if (--left > 0) void settled.then(open)
    }
    const close = (): void => {
      this.active = null
      if (left > 0) return void settled.then(close)
      release()
      done()
    }
    void settled.then(open)
    return () => void settled.then(close)
  }

  #patch(): void {
    const wrap = (holder: unknown, key: string, around: Around): Unpatch | null => {
      const original = Object.getOwnPropertyDescriptor(holder ?? {}, key)
      if (typeof original?.value !== 'function') return null
      // A proxy keeps the properties by which test tools know their fakes.
      const value = new Proxy(original.value as Method, {
        apply: (target, self, parameters: unknown[]) => {
          const cause = this.#isStopped ? null : this.current
          return cause ? around(cause, target, self, parameters) : Reflect.apply(target, self, parameters)
        },
      })
      return overrideProperty(holder as object, key, { ...original, value })
    }
    // In Node these are getters that load a whole HTTP client.
    const prototypeOf = (name: string): unknown => ownValue(ownValue(globalThis, name), 'prototype')
    this.#unpatches = [
      wrap(globalThis, 'setTimeout', this.#aroundTimer),
      wrap(globalThis, 'fetch', this.#aroundPromise),
      wrap(prototypeOf('Response'), 'json', this.#aroundPromise),
      wrap(prototypeOf('Response'), 'text', this.#aroundPromise),
      wrap(prototypeOf('XMLHttpRequest'), 'send', this.#aroundSend),
    ]
  }

  #unpatch(): void {
    for (const unpatch of this.#unpatches.splice(0)) unpatch?.()
  }

  readonly #aroundTimer: Around = (origin, original, self, [callback, ...rest]) => {
    if (typeof callback !== 'function') return Reflect.apply(original, self, [callback, ...rest])
    const delay = Math.max(origin.delay, typeof rest[0] === 'number' ? rest[0] || 0 : 0)
    const done = countWait(origin)
    const follow = (action: () => unknown): unknown => {
      done()
      return this.#isStopped ? action() : this.follow({ ...origin, wait: 'timer', delay }, action)
    }
    function onTimeout(this: unknown, ...parameters: unknown[]): unknown {
      return follow(
        { fiberscopeRun: () => Reflect.apply(callback as Method, this, parameters) as unknown }.fiberscopeRun,
      )
    }
    return Reflect.apply(original, self, [onTimeout, ...rest])
  }

  /** Returns a derived promise: a handler on the original would hide an unhandled rejection. */
  readonly #aroundPromise: Around = (cause, original, self, parameters) => {
    const promise = Reflect.apply(original, self, parameters)
    if (!promise || Object.getPrototypeOf(promise) !== Promise.prototype || Object.keys(promise).length > 0)
      return promise
    const done = countWait(cause)
    let close: () => void
    const derived = (promise as Promise<unknown>).then(
      (value) => ((close = this.#openMicrotasks(cause)), value),
      (error: unknown) => {
        close = this.#openMicrotasks(cause)
        throw error
      },
    )
    const afterSettling = (): void => (close(), done())
    void (promise as Promise<unknown>).then(afterSettling, afterSettling)
    return derived
  }

  readonly #aroundSend: Around = (cause, original, self, parameters) => {
    const result = Reflect.apply(original, self, parameters)
    const request = self as XMLHttpRequest
    this.#byEvent.set(request, { ...cause, wait: 'promise' })
    request.addEventListener('loadend', countWait(cause), { once: true })
    return result
  }
}

function countWait({ run }: Cause): () => void {
  if (!run) return () => {}
  run.waits++
  return () => {
    run.waits--
  }
}
