/** A two-way channel for JSON values. What arrives on it is not trusted. */
export interface Transport {
  post(message: unknown): void
  /** Returns a function that stops listening. */
  on(listener: (message: unknown) => void): () => void
}

/** Two connected ends in one realm. Messages are copied and arrive later, as on any other transport. */
export function createTransportPair(): [Transport, Transport] {
  type Listeners = Set<(message: unknown) => void>
  const end = (own: Listeners, other: Listeners): Transport => ({
    post(message) {
      const text = JSON.stringify(message)
      queueMicrotask(() => other.forEach((listener) => listener(JSON.parse(text))))
    },
    on(listener) {
      own.add(listener)
      return () => own.delete(listener)
    },
  })
  const first: Listeners = new Set()
  const second: Listeners = new Set()
  return [end(first, second), end(second, first)]
}
