import { announceChange } from '../commits/commits.ts'
import { sharedState } from '../shared-state.ts'
import { hearProblem } from './attribution.ts'
import { onProblemsChange } from './problem-log.ts'

const METHODS = ['error', 'warn'] as const

/**
 * Notes what components log and throw, until it is stopped. The console gets each call as it was made. A page has
 * one listener, however many copies of this code ask for it.
 */
export function listenForProblems(): () => void {
  if (typeof document === 'undefined') return () => {}
  const shared = sharedState<{ users: number; stop?: () => void }>('console.1', () => ({ users: 0 }))
  if (shared.users++ === 0) shared.stop = listen()
  // Queries with `:error` or `:warning` have new answers, though React committed nothing.
  const stopAnnouncing = onProblemsChange((isNew) => isNew && announceChange())
  let isListening = true
  return () => {
    if (!isListening) return
    isListening = false
    stopAnnouncing()
    if (--shared.users === 0) shared.stop?.()
  }
}

function listen(): () => void {
  let isOn = true
  const restorers = METHODS.map((method) => {
    const original: (...values: unknown[]) => void = console[method]
    function listener(this: unknown, ...values: unknown[]): void {
      if (isOn) hearProblem(method, values, listener)
      return original.apply(this, values)
    }
    // The page may have frozen its console.
    Reflect.set(console, method, listener)
    // If another tool has wrapped ours since, ours stays and only passes calls on.
    return () => console[method] === listener && Reflect.set(console, method, original)
  })
  function onError({ error }: ErrorEvent): void {
    if (error != null) hearProblem('throw', [error], onError)
  }
  addEventListener('error', onError)
  return () => {
    isOn = false
    for (const restore of restorers) restore()
    removeEventListener('error', onError)
  }
}
