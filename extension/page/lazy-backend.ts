import type { Backend } from '../../src/backend/backend.ts'
import { seal, unseal } from '../../src/bridge/envelope.ts'
import type { Transport } from '../../src/bridge/transport.ts'
import type { Session } from '../../src/inspector/session.ts'

export interface LazyBackend {
  /** Undefined until its code has arrived. */
  readonly backend: Backend | undefined
  dispose(): void
}

/** A backend whose code a frame with only rules never gets. What the panel asks meanwhile is answered once it is there. */
export function connectLazyBackend(
  transport: Transport,
  session: Session,
  storageProblem: () => string | null,
): LazyBackend {
  const waiting: unknown[] = []
  const listeners = new Set<(message: unknown) => void>()
  let receive = (message: unknown): void => void waiting.push(message)
  let backend: Backend | undefined
  let isDisposed = false
  const stopHearing = transport.on((message) => receive(message))
  const inner: Transport = {
    post: (message) => transport.post(message),
    on(listener) {
      listeners.add(listener)
      return () => listeners.delete(listener)
    },
  }

  void import('../../src/backend/backend.ts')
    .then(({ connectBackend }) => {
      if (isDisposed) return
      backend = connectBackend(inner, session, storageProblem)
      receive = (message) => listeners.forEach((listener) => listener(message))
    })
    .catch((error: Error) => {
      receive = (message) =>
        transport.post(seal({ id: (unseal(message) as { id?: unknown } | null)?.id, error: error.message }))
    })
    .then(() => waiting.splice(0).forEach((message) => receive(message)))

  return {
    get backend() {
      return backend
    },
    dispose() {
      isDisposed = true
      waiting.length = 0
      stopHearing()
      backend?.dispose()
    },
  }
}
