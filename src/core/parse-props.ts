import type { Operator, PropTest, Test } from './query.ts'
import type { Scanner } from './scanner.ts'

const OPERATOR = /[!*^$<>]?=|[<>]/y
// A "$" belongs to the name unless it begins the operator "$=".
const PATH_SEGMENT = /(?:[^\s\u200b\p{Bidi_C}.[\]()"'“”‘’=!*^$<>~|,/{}?]|\$(?!=))+/uy
const INVISIBLE = /[\u200b\p{Bidi_C}]+$/u
const LITERAL = /(?:-?[\d.]+|true|false|null|undefined)(?=\s*\}|$)/y

/** Reads `[path]` or `[path operator value]`, from just after the bracket. */
export function parsePropTest(scanner: Scanner, closer: ']' | ')' = ']'): PropTest {
  scanner.skipSpace()
  const path = parsePath(scanner)
  scanner.skipSpace()
  if (scanner.take(closer)) return { type: 'prop', path, value: '', ignoreCase: false }

  const operator = (scanner.match(OPERATOR) ??
    scanner.fail(`"${closer}" or one of = != *= ^= $= < <= > >=`)) as Operator
  // JavaScript's == and !== are read as = and !=.
  if (operator === '=' || operator === '!=') scanner.match(/={1,2}/y)
  scanner.skipSpace()
  const valueAt = scanner.position
  const operand = parseOperand(scanner, closer === ']' ? /[^[\]]*/y : /[^()]*/y, 'a value')
  if (/[<>]/.test(operator) && Number.isNaN(toBigInt(operand.value) ?? toNumber(operand.value)))
    scanner.fail('a number', valueAt)
  scanner.expect(closer)
  return { type: 'prop', path, operator, ...operand }
}

/** Reads quoted or bare text, and the flag `i` if it follows. */
export function parseOperand(
  scanner: Scanner,
  bare: RegExp,
  expected: string,
): { value: string; ignoreCase: boolean } {
  const quoted = scanner.quoted()
  if (quoted !== undefined) {
    scanner.skipSpace()
    return { value: quoted, ignoreCase: scanner.match(/i/iy) !== undefined }
  }
  const text = scanner.match(bare)?.replace(INVISIBLE, '').trim() || scanner.fail(expected)
  // Only a small i is the flag here, so that `Part I` is a value.
  const ignoreCase = /\si$/.test(text)
  return { value: ignoreCase ? text.slice(0, -1).trimEnd() : text, ignoreCase }
}

/** Reads a pasted tag such as `<Button size="small" disabled />`, from just after its name. */
export function parseTagTests(scanner: Scanner, name: string): Test[] {
  const tests: Test[] = []
  for (scanner.skipSpace(); !scanner.match(/\/\s*>/y); scanner.skipSpace()) {
    if (scanner.take('>')) {
      const closeAt = scanner.text.indexOf('<', scanner.position)
      if (closeAt >= 0 && scanner.text.startsWith(`</${name}>`, closeAt)) {
        const value = scanner.match(/[^<]*/y)!.trim()
        scanner.take(`</${name}>`)
        if (value) tests.push({ type: 'text', value, ignoreCase: false })
      }
      break
    }
    const path = [scanner.word() ?? scanner.fail('a prop or "/>"')]
    if (scanner.match(/\s*=\s*/y)) {
      tests.push({ type: 'prop', path, operator: '=', value: parseAttribute(scanner), ignoreCase: false })
    } else tests.push({ type: 'prop', path, value: '', ignoreCase: false })
  }
  return tests
}

/** Like `Number`, but blank text is not 0. */
export function toNumber(text: string): number {
  return text.trim() === '' ? NaN : Number(text)
}

/** Reads `12` or `12n`. */
export function toBigInt(text: string): bigint | undefined {
  return /^-?\d+n?$/.test(text) ? BigInt(text.replace('n', '')) : undefined
}

function parseAttribute(scanner: Scanner): string {
  const braced = scanner.match(/\{\s*/y)
  // In braces any other word is a variable, whose value a query cannot know.
  const value =
    scanner.quoted() ??
    (braced ? scanner.match(LITERAL) : scanner.word()) ??
    scanner.fail('text in quotes, a number, true or false')
  if (braced) scanner.expect('}')
  return value
}

export function parsePath(scanner: Scanner): string[] {
  const path: string[] = []
  do {
    path.push(scanner.quoted() ?? scanner.match(PATH_SEGMENT) ?? scanner.fail('a prop name'))
    for (let index; (index = scanner.match(/\[\d+\]/y));) path.push(index.slice(1, -1))
  } while (scanner.match(/\??\./y))
  return path
}
