import { takeStack } from '../stack.ts'

/** The language has no test for a proxy, but engines name one as they report errors. No getter runs. */
export function isProxy(value: object): boolean {
  return isNamedProxy(new Proxy({}, {})) ? isNamedProxy(value) : isFlatProxy(value)
}

function isNamedProxy(value: object): boolean {
  if (/^Error\n +at Proxy\./.test(takeStack.call(value))) return true
  try {
    Date.prototype.getTime.call(value)
    return false
  } catch (error) {
    // Firefox's words for a `this` that the method does not take.
    return (error as Error).message.endsWith('incompatible Proxy')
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
