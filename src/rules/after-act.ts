import { guarded } from '../fiber/guarded.ts'
import { sharedState } from '../fiber/shared-state.ts'
import { isBrowser } from '../fiber/values/reflection.ts'

const FLAG = 'IS_REACT_ACT_ENVIRONMENT'

interface Watch {
  listeners: Set<() => void>
  restore?: () => void
}

/**
 * Calls a listener after each of Testing Library's `act` calls. A test asserts on the next line, before any
 * observer has run, and without the commit hook the only sign of a first root is that the library resets this
 * flag. Does nothing on a real page.
 */
export function afterEachAct(listener: () => void): () => void {
  const watch = sharedState<Watch>('acts.1', () => ({ listeners: new Set() }))
  watch.listeners.add(listener)
  watch.restore ??= watchFlag(() => watch.listeners.forEach(guarded))
  return () => {
    watch.listeners.delete(listener)
    if (watch.listeners.size > 0) return
    watch.restore?.()
    watch.restore = undefined
  }
}

function watchFlag(onSet: () => void): (() => void) | undefined {
  const original = Object.getOwnPropertyDescriptor(globalThis, FLAG)
  // Under jsdom or happy-dom, a rule may come before the first render, which is what makes the flag.
  const isTest = original
    ? original.writable && original.configurable
    : typeof document !== 'undefined' && !isBrowser()
  if (!isTest) return undefined

  let value: unknown = original?.value
  const set = (next: unknown): void => {
    value = next
    onSet()
  }
  Object.defineProperty(globalThis, FLAG, { configurable: true, enumerable: true, get: () => value, set })
  return () => {
    if (Object.getOwnPropertyDescriptor(globalThis, FLAG)?.set === set)
      Object.defineProperty(globalThis, FLAG, { value, writable: true })
  }
}
