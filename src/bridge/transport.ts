/** A two-way channel for text. What arrives on it is not trusted. */
export interface Transport {
  post(message: string): void
  /** Returns a function that stops listening. */
  on(listener: (message: unknown) => void): () => void
}

/** Two connected ends in one realm. Messages arrive later, as on any other transport. */
export function createTransportPair(): [Transport, Transport] {
  type Listeners = Set<(message: unknown) => void>
  const end = (own: Listeners, other: Listeners): Transport => ({
    post: (message) => queueMicrotask(() => other.forEach((listener) => listener(message))),
    on(listener) {
      own.add(listener)
      return () => own.delete(listener)
    },
  })
  const [left, right]: [Listeners, Listeners] = [new Set(), new Set()]
  return [end(left, right), end(right, left)]
}
