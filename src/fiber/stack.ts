/**
 * Captures the whole stack with raw positions, which a page's `prepareStackTrace` might map or trim.
 * V8 puts the type of `this` into the first frame.
 */
export function takeStack(this: unknown): string {
  const settings = { stackTraceLimit: Infinity, prepareStackTrace: undefined }
  const changed = Object.entries(settings)
    .filter(([name]) => name in Error)
    .map(([name, value]) => ({ name, value, before: Reflect.get(Error, name) as unknown }))
  for (const { name, value } of changed) Reflect.set(Error, name, value)
  try {
    return `${new Error().stack}`
  } catch {
    return ''
  } finally {
    for (const { name, before } of changed) Reflect.set(Error, name, before)
  }
}
