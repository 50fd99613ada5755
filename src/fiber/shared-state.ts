/**
 * One value for the whole page. The extension, the overlay and a test can each bring a copy of this
 * code, and they must share it. A change to a value's shape needs a new name.
 */
export function sharedState<Value>(name: string, create: () => Value): Value {
  const key = Symbol.for(`fiberscope.${name}`)
  if (!Object.hasOwn(globalThis, key))
    Object.defineProperty(globalThis, key, { value: create(), configurable: true })
  return (globalThis as Record<symbol, Value>)[key]!
}
