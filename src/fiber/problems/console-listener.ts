import { announceChange } from '../commits/commits.ts'
import { watchHydration } from '../hydration/watch.ts'
import { wrapMethod } from '../patches.ts'
import { sharedState } from '../shared-state.ts'
import { watchSuspensions } from '../suspense/suspensions.ts'
import { enqueueMessage } from './attribution.ts'
import { trackEvents } from './event-handlers.ts'
import { onProblemsChange } from './problem-log.ts'

/**
 * Records what the page logs and throws, until it is stopped. The console gets each call unchanged. A page has
 * one listener, however many copies of this code ask for it.
 */
export function listenForProblems(): () => void {
  if (typeof document === 'undefined') return () => {}
  const shared = sharedState<{ users: number; stop?: () => void }>('console.2', () => ({ users: 0 }))
  if (shared.users++ === 0) shared.stop = listen()
  // Queries with `:error` or `:warning` have new answers, though React committed nothing.
  const stopAnnouncing = onProblemsChange((change) => change === 'marks' && announceChange())
  const stopWatchingWaits = watchSuspensions()
  let isListening = true
  return () => {
    if (!isListening) return
    isListening = false
    stopAnnouncing()
    stopWatchingWaits()
    if (--shared.users === 0) shared.stop?.()
  }
}

function listen(): () => void {
  const unpatches = (['error', 'warn'] as const).map((method) =>
    wrapMethod(console, method, (proceed, values, wrapper) => {
      enqueueMessage(method, values, wrapper)
      return proceed()
    }),
  )
  const onError = ({ error, message }: ErrorEvent): void => {
    if (error != null || message) enqueueMessage('throw', [error ?? message], onError)
  }
  const onRejection = ({ reason }: PromiseRejectionEvent): void =>
    enqueueMessage('throw', [reason], onRejection)
  const stopTracking = trackEvents()
  const stopWatching = watchHydration()
  addEventListener('error', onError)
  addEventListener('unhandledrejection', onRejection)
  return () => {
    for (const unpatch of unpatches) unpatch?.()
    stopTracking()
    stopWatching()
    removeEventListener('error', onError)
    removeEventListener('unhandledrejection', onRejection)
  }
}
