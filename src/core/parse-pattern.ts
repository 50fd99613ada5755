import { QueryError } from './query.ts'
import { MAX_NESTING, type Scanner } from './scanner.ts'

const TOKEN = /\\u\{\w+\}|\\.|\[(?:\\.|[^\]\\])*\]|\(\??|([*+?]|\{\d+(?:,\d*)?\})\??|./gs
const WAYS_OF_A_REPEAT = 16
/** Four repeats in a row, with some to spare for choices. */
const MAX_WAYS = WAYS_OF_A_REPEAT ** 5 - 1

/** Reads `/source/flags`. */
export function parsePattern(scanner: Scanner): RegExp {
  const start = scanner.position
  const literal =
    scanner.match(/\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^\\/[])+\//y) ??
    scanner.fail('a regular expression between two "/"')
  const source = literal.slice(1, -1)
  // With g or y, a pattern would remember where its last test ended.
  const flags = scanner.match(/[dgimsuy]*/y)!.replace(/[dgy]/g, '')
  if (/[a-z]/i.test(scanner.next)) scanner.fail('one of the flags i, m, s and u')
  let pattern: RegExp
  try {
    pattern = new RegExp(source, flags)
  } catch (error) {
    const cause = (error as Error).message
    throw new QueryError(`Expected a valid regular expression at position ${start}. ${cause}.`, start)
  }
  checkCost(source, (expected) => scanner.fail(expected, start))
  return pattern
}

/**
 * Estimates how many ways a backtracking engine may try on one name: a sequence multiplies them, as in
 * `.*.*.*`, and alternatives add up. Shapes such as `(a+)+` and `(a|ab)*` have no bound.
 */
function checkCost(source: string, refuse: (expected: string) => never): void {
  const outer: { closed: number; open: number }[] = []
  let group = { closed: 0, open: 1 }
  let last = 1
  for (const [token, repeat] of source.matchAll(TOKEN)) {
    if (repeat) {
      if (repeat !== '?' && last > 1)
        refuse(
          'a pattern that repeats no group with a choice or repeat in it (that can take exponential time)',
        )
      if (/\d{4}/.test(repeat)) refuse('a pattern with counts below 1,000')
      group.open *= /[*+,]/.test(repeat) ? WAYS_OF_A_REPEAT : 2
    }
    last = 1
    if (token === '|') group = { closed: group.closed + group.open, open: 1 }
    else if (token[0] === '(') {
      if (outer.push(group) > MAX_NESTING) refuse('at most 64 levels of nesting')
      group = { closed: 0, open: 1 }
    } else if (token === ')') {
      last = group.closed + group.open
      group = outer.pop()!
      group.open *= last
    }
  }
  if (group.closed + group.open > MAX_WAYS)
    refuse('a pattern with fewer repeats and choices in a row (they can take exponential time)')
}
