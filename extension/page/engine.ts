import type { Backend } from '../../src/backend/backend.ts'
import { listenForProblems } from '../../src/fiber/problems/console-listener.ts'
import { persistRules, type Persistence } from '../../src/inspector/rule-store.ts'
import { createSession } from '../../src/inspector/session.ts'
import { recordIfMarked } from '../../src/renders/page-recording.ts'
import { onWorldMessage, postToWorld, worldTransport } from '../world-channel.ts'
import { connectLazyBackend, type LazyBackend } from './lazy-backend.ts'

const PING_MS = 1000
/** How long console messages are collected for an expected panel. */
const PANEL_WAIT_MS = 30_000

/** A frame's rules, and a backend for each panel that is looking at it. */
export interface Engine {
  /** Replaces the rules with a saved set. */
  loadRules(text: string | null): void
  setStorageProblem(problem: string | null): void
  /** Call it when a panel was attached to the previous document, or is about to attach. It is idempotent. */
  expectPanel(): void
  attach(viewerId: string): void
  detach(viewerId: string): void
  backendOf(viewerId: string): Backend | undefined
  stop(): void
}

export function startEngine(): Engine {
  const session = createSession()
  recordIfMarked(session.scope)
  const backends = new Map<string, LazyBackend>()
  let storageProblem: string | null = null
  let pingTimer: ReturnType<typeof setInterval> | undefined
  let stopListening: (() => void) | undefined
  let persistence = persistFrom(null)

  function persistFrom(saved: string | null): Persistence {
    return persistRules(session, {
      read: () => saved,
      write: (text) => postToWorld('content', { type: 'rules-changed', text }),
    })
  }

  function loadRules(text: string | null): void {
    persistence.stop()
    if (text === null) session.book.restart([])
    persistence = persistFrom(text)
  }

  function expectPanel(): void {
    // React warns once, as it first renders, and the backend may not be there by then.
    if (!stopListening) setTimeout(stopUnlessInspected, PANEL_WAIT_MS)
    stopListening ??= listenForProblems()
    import('../../src/backend/backend.ts').catch(() => {
      // The panel is told when it attaches.
    })
  }

  function stopUnlessInspected(): void {
    if (backends.size > 0) return
    stopListening?.()
    stopListening = undefined
  }

  function detach(viewerId: string): void {
    backends.get(viewerId)?.dispose()
    backends.delete(viewerId)
    if (backends.size === 0) clearInterval(pingTimer)
    stopUnlessInspected()
  }

  function detachAll(): void {
    for (const viewerId of backends.keys()) detach(viewerId)
  }

  /** No browser notifies the page when the extension is updated or removed, so the content script is pinged. */
  function detachIfOrphaned(): void {
    let isAnswered = false
    const unsubscribe = onWorldMessage('page', ({ type }) => (isAnswered ||= type === 'pong'))
    postToWorld('content', { type: 'ping' })
    unsubscribe()
    if (!isAnswered) detachAll()
  }

  return {
    loadRules,
    setStorageProblem: (problem) => void (storageProblem = problem),
    expectPanel,
    attach(viewerId) {
      if (backends.has(viewerId)) detach(viewerId)
      expectPanel()
      if (backends.size === 0) pingTimer = setInterval(detachIfOrphaned, PING_MS)
      const transport = worldTransport('page', viewerId)
      backends.set(
        viewerId,
        connectLazyBackend(transport, session, () => persistence.problem ?? storageProblem),
      )
    },
    detach,
    backendOf: (viewerId) => backends.get(viewerId)?.backend,
    stop() {
      detachAll()
      stopUnlessInspected()
      persistence.stop()
      session.book.restart([])
    },
  }
}
