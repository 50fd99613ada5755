import type { ExtendedAdapter } from './adapter.ts'
import { toBigInt, toNumber } from './parse-props.ts'
import { testsIn, type PropTest, type Query } from './query.ts'

/** Stands for a value behind a getter that was not run. It passes no test, not even `!=`. */
export const UNREAD: unique symbol = Symbol('getter')

const metGetter = new WeakSet<PropTest>()

/** The first path in a query by which a search has met a getter, and not run it. */
export function unreadPathOf(query: Query): string | null {
  const tests = testsIn(query).map((test) => (test.type === 'filter' ? test.argument : test) as PropTest)
  return tests.find((test) => metGetter.has(test))?.path.join('.') ?? null
}

/** An own property, or `UNREAD`. A revoked proxy has none. */
export function readOwn(holder: unknown, key: PropertyKey): unknown {
  if (holder == null) return undefined
  try {
    const property = Object.getOwnPropertyDescriptor(holder, key)
    return property?.get ? UNREAD : property?.value
  } catch {
    return undefined
  }
}

/** The value at a path in a node's props. A path of just `key` reads the key. */
export function readProp<T>(adapter: ExtendedAdapter<T>, node: T, path: readonly string[]): unknown {
  if (path.length === 1 && path[0] === 'key' && adapter.key) return adapter.key(node)
  const read = adapter.readKey ?? readOwn
  let value = adapter.props?.(node)
  for (const key of path) if (value !== UNREAD) value = read(value, key)
  return value
}

/** Compiles the operator and operand. No object is ever converted, since that would run its code. */
export function compileValueTest(test: PropTest): (value: unknown) => boolean {
  const accepts = compileOperator(test)
  return (value) => {
    if (value !== UNREAD) return accepts(value)
    metGetter.add(test)
    return false
  }
}

function compileOperator({ operator, value: operand, ignoreCase }: PropTest): (value: unknown) => boolean {
  const wanted = ignoreCase ? operand.toLowerCase() : operand
  const limit = toNumber(operand)
  // A bigint can be more exact than any number.
  const exactLimit = toBigInt(operand) ?? limit
  const limitFor = (value: unknown): number | bigint =>
    typeof value === 'bigint' || Number.isNaN(limit) ? exactLimit : limit
  const textOf = (value: unknown): string | undefined => {
    const text = typeof value === 'string' ? value : printed(value)
    return ignoreCase ? text?.toLowerCase() : text
  }
  const equals = (value: unknown): boolean => {
    if (value == null) return wanted === (value === null ? 'null' : 'undefined')
    return value === limitFor(value) || textOf(value) === wanted
  }
  switch (operator) {
    case undefined:
      return Boolean
    case '=':
      return equals
    case '!=':
      return (value) => !equals(value)
    case '*=':
      return (value) => textOf(value)?.includes(wanted) === true
    case '^=':
      return (value) => textOf(value)?.startsWith(wanted) === true
    case '$=':
      return (value) => textOf(value)?.endsWith(wanted) === true
    case '>':
      return (value) => numberOf(value) > limitFor(value)
    case '<':
      return (value) => numberOf(value) < limitFor(value)
    case '>=':
      return (value) => numberOf(value) >= limitFor(value)
    case '<=':
      return (value) => numberOf(value) <= limitFor(value)
  }
}

function printed(value: unknown): string | undefined {
  return typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint'
    ? `${value}`
    : undefined
}

function numberOf(value: unknown): number | bigint {
  if (typeof value === 'string') return toNumber(value)
  return typeof value === 'number' || typeof value === 'bigint' ? value : NaN
}
