/** A set of listeners, called in the order in which they subscribed. */
export class Emitter<Values extends unknown[] = []> {
  private readonly listeners = new Set<(...values: Values) => void>()
  private readonly run: ((call: () => void) => void) | undefined

  /** `run` wraps the call of each listener. Pass `guarded` where `emit` runs on the app's stack. */
  constructor(run?: (call: () => void) => void) {
    this.run = run
  }

  get size(): number {
    return this.listeners.size
  }

  /** Returns a function that unsubscribes. A listener that subscribes twice is still called once. */
  readonly subscribe = (listener: (...values: Values) => void): (() => void) => {
    this.listeners.add(listener)
    return () => void this.listeners.delete(listener)
  }

  readonly emit = (...values: Values): void => {
    for (const listener of this.listeners) {
      if (this.run) this.run(() => listener(...values))
      else listener(...values)
    }
  }

  clear(): void {
    this.listeners.clear()
  }
}
