import type { TreeAdapter } from './adapter.ts'
import { ownValue } from './own-value.ts'
import { toNumber } from './parse-props.ts'
import type { PropTest } from './query.ts'

/** The value at a path in a node's props. A path of just `key` reads the key. */
export function readProp<T>(adapter: TreeAdapter<T>, node: T, path: readonly string[]): unknown {
  if (path.length === 1 && path[0] === 'key' && adapter.key) return adapter.key(node)
  let value = adapter.props?.(node)
  for (const segment of path) value = ownValue(value, segment)
  return value
}

/** Compiles the operator and operand. No object is ever converted, since that would run its code. */
export function compileValueTest({
  operator,
  value: operand,
  ignoreCase,
}: PropTest): (value: unknown) => boolean {
  const wanted = ignoreCase ? operand.toLowerCase() : operand
  const limit = toNumber(operand)
  const textOf = (value: unknown): string | undefined => {
    const text = typeof value === 'string' ? value : printed(value)
    return ignoreCase ? text?.toLowerCase() : text
  }
  const equals = (value: unknown): boolean => {
    if (value == null) return wanted === (value === null ? 'null' : 'undefined')
    return value === limit || textOf(value) === wanted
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
      return (value) => numberOf(value) > limit
    case '<':
      return (value) => numberOf(value) < limit
    case '>=':
      return (value) => numberOf(value) >= limit
    case '<=':
      return (value) => numberOf(value) <= limit
  }
}

function printed(value: unknown): string | undefined {
  return typeof value === 'number' || typeof value === 'boolean' || typeof value === 'bigint'
    ? `${value}`
    : undefined
}

function numberOf(value: unknown): number {
  if (typeof value === 'string') return toNumber(value)
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : NaN
}
