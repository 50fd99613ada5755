import { takeStack } from '../stack.ts'

/** The language has no test for a proxy, but engines name one as they report errors. No getter runs. */
export function isProxy(value: object): boolean {
  const type = /^Error\n +at (\w+)\./.exec(takeStack.call(value))?.[1] ?? typeInFirefox(value)
  return type === undefined ? isFlatProxy(value) : type === 'Proxy'
}

/** Firefox names the type of a `this` that a method does not take. */
function typeInFirefox(value: object): string | undefined {
  try {
    Date.prototype.getTime.call(value)
    return undefined
  } catch (error) {
    return /called on incompatible (\w+)$/.exec((error as Error).message)?.[1]
  }
}

/** Any engine's `structuredClone` refuses a proxy. It would run the getters of objects inside, so the value may have none. */
function isFlatProxy(value: object): boolean {
  const isFlat = Object.values(Object.getOwnPropertyDescriptors(value)).every(
    (each) => 'value' in each && typeof each.value !== 'symbol' && Object(each.value) !== each.value,
  )
  try {
    if (isFlat) structuredClone(value)
    return false
  } catch (error) {
    return (error as Error).name === 'DataCloneError'
  }
}
