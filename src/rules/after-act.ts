import { guarded } from '../fiber/guarded.ts'
import { interceptProperty } from '../fiber/patches.ts'
import { isBrowser } from '../fiber/values/reflection.ts'

const FLAG = 'IS_REACT_ACT_ENVIRONMENT'

/**
 * Calls a listener after each of Testing Library's `act` calls. A test asserts on the next line, before any
 * observer has run, and without the commit hook the only sign of a first root is that the library resets this
 * flag. Does nothing on a real page.
 */
export function afterEachAct(listener: () => void): () => void {
  // Under jsdom or happy-dom, a rule may come before the first render, which is what makes the flag.
  const isTest = Object.hasOwn(globalThis, FLAG) || (typeof document !== 'undefined' && !isBrowser())
  return (isTest && interceptProperty(globalThis, FLAG, { afterSet: () => guarded(listener) })) || (() => {})
}
