import { QueryError } from './query.ts'
import type { Scanner } from './scanner.ts'

/** Reads `/source/flags`. */
export function parsePattern(scanner: Scanner): RegExp {
  const start = scanner.position
  const literal =
    scanner.match(/\/(?:\\.|\[(?:\\.|[^\]\\])*\]|[^\\/[])+\//y) ??
    scanner.fail('a regular expression between two "/"')
  const source = literal.slice(1, -1)
  // With g or y, a pattern would remember where its last test ended.
  const flags = scanner.match(/[a-z]*/y)!.replace(/[gy]/g, '')
  let pattern: RegExp
  try {
    pattern = new RegExp(source, flags)
  } catch (error) {
    const cause = (error as Error).message
    throw new QueryError(`Expected a valid regular expression at position ${start}. ${cause}.`, start)
  }
  if (repeatsAChoice(source)) {
    scanner.fail(
      'a pattern that repeats no group with a choice in it (that can take exponential time)',
      start,
    )
  }
  return pattern
}

/** Finds shapes such as `(a+)+` and `(a|ab)*`, on which a backtracking engine can run for years. */
function repeatsAChoice(source: string): boolean {
  const shape = source.replace(/\\.|\[(?:\\.|[^\]\\])*\]/g, 'x').replaceAll('(?', '(')
  const groups = [false]
  for (let index = 0; index < shape.length; index++) {
    const character = shape[index]!
    let hasChoice = '*+?|,'.includes(character)
    if (character === '(') groups.push(false)
    else if (character === ')') {
      hasChoice = groups.pop()!
      if (hasChoice && /[*+{]/.test(shape.charAt(index + 1))) return true
    }
    if (hasChoice) groups[groups.length - 1] = true
  }
  return false
}
