import { Emitter } from '../core/emitter.ts'

/** A two-way channel for text. What arrives on it is not trusted. */
export interface Transport {
  post(message: string): void
  /** Returns a function that stops listening. */
  on(listener: (message: unknown) => void): () => void
}

/** Two connected ends in one realm. Messages arrive later, as on any other transport. */
export function createTransportPair(): [Transport, Transport] {
  const end = (own: Emitter<[unknown]>, other: Emitter<[unknown]>): Transport => ({
    post: (message) => queueMicrotask(() => other.emit(message)),
    on: own.subscribe,
  })
  const [left, right] = [new Emitter<[unknown]>(), new Emitter<[unknown]>()]
  return [end(left, right), end(right, left)]
}
