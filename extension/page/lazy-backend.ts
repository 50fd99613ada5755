import type { Backend } from '../../src/backend/backend.ts'
import { encodeMessage, decodeMessage } from '../../src/bridge/envelope.ts'
import type { Transport } from '../../src/bridge/transport.ts'
import { Emitter } from '../../src/core/emitter.ts'
import type { Session } from '../../src/inspector/session.ts'

export interface LazyBackend {
  /** Undefined until its code has loaded. */
  readonly backend: Backend | undefined
  dispose(): void
}

/** Loads the backend on demand, and queues the panel's requests until it has loaded. */
export function connectLazyBackend(
  transport: Transport,
  session: Session,
  storageProblem: () => string | null,
): LazyBackend {
  const waiting: unknown[] = []
  const messages = new Emitter<[unknown]>()
  let receive = (message: unknown): void => void waiting.push(message)
  let backend: Backend | undefined
  let isDisposed = false
  const unsubscribe = transport.on((message) => receive(message))
  const inner: Transport = { post: (message) => transport.post(message), on: messages.subscribe }

  void import('../../src/backend/backend.ts')
    .then(({ connectBackend }) => {
      if (isDisposed) return
      backend = connectBackend(inner, session, storageProblem)
      receive = messages.emit
    })
    .catch((error: Error) => {
      receive = (message) =>
        transport.post(
          encodeMessage({
            id: (decodeMessage(message) as { id?: unknown } | null)?.id,
            error: error.message,
          }),
        )
    })
    .then(() => waiting.splice(0).forEach((message) => receive(message)))

  return {
    get backend() {
      return backend
    },
    dispose() {
      isDisposed = true
      waiting.length = 0
      unsubscribe()
      backend?.dispose()
    },
  }
}
