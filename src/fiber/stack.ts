/**
 * Captures the whole stack with raw positions, which a page's `prepareStackTrace` might map or trim.
 * V8 puts the type of `this` into the first frame.
 */
export function takeStack(this: unknown): string {
  const restore = configure(Infinity, undefined)
  try {
    return `${new Error().stack}`
  } catch {
    return ''
  } finally {
    restore()
  }
}

/** The frames that led to a running function, with raw positions. Empty if it is not running. */
export function stackAbove(callee: Function, limit: number, prepareStackTrace?: unknown): string {
  const restore = configure(limit, prepareStackTrace)
  try {
    const holder = new Error()
    ;(Error as { captureStackTrace?(holder: object, callee: Function): void }).captureStackTrace?.(
      holder,
      callee,
    )
    return `${holder.stack}`.replace(/^Error\b/, '')
  } catch {
    return ''
  } finally {
    restore()
  }
}

/** Reads an error's stack. In V8, the first read is made from the call sites by `format`. */
export function formatStack(
  error: Error,
  format: (sites: { getEnclosingLineNumber?(): number; toString(): string }[]) => string,
): string {
  const restore = configure(0, (_: unknown, sites: []) => format(sites))
  try {
    return `${error.stack}`
  } finally {
    restore()
  }
}

function configure(stackTraceLimit: number, prepareStackTrace: unknown): () => void {
  if (!('stackTraceLimit' in Error)) return () => {}
  const changed = Object.entries({ stackTraceLimit, prepareStackTrace }).map(([name, value]) => {
    const before = [name in Error, Reflect.get(Error, name) as unknown] as const
    Reflect.set(Error, name, value)
    return [name, ...before] as const
  })
  return () => {
    for (const [name, existed, value] of changed)
      if (existed) Reflect.set(Error, name, value)
      else Reflect.deleteProperty(Error, name)
  }
}
