import { CORE_FILTERS, type FilterDeclaration, type FilterDeclarations } from './filter.ts'
import { parsePattern } from './parse-pattern.ts'
import { parseOperand, parsePropTest, parseTagTests } from './parse-props.ts'
import { QueryError, type Chain, type Query, type Range, type Step, type Test } from './query.ts'
import { MAX_NESTING, Scanner } from './scanner.ts'

export const MAX_QUERY_LENGTH = 10_000
const STEP = 'a name, *, #id, [prop], :filter or /pattern/'

/** Parses a query, or throws a `QueryError`. With `kinds`, any other kind is an error. `filters` are the adapter's own. */
export function parseQuery(text: string, kinds?: readonly string[], filters: FilterDeclarations = {}): Query {
  if (text.length > MAX_QUERY_LENGTH) {
    throw new QueryError(
      `Expected a query of at most 10,000 characters, found ${text.length}.`,
      MAX_QUERY_LENGTH,
    )
  }
  const scanner = new Scanner(text)
  const declared: FilterDeclarations = { ...CORE_FILTERS, ...filters }
  let nesting = 0

  function query(): Query {
    const chains = [chain()]
    while (scanner.take(',')) chains.push(chain())
    return chains
  }

  function chain(): Chain {
    const steps: Step[] = []
    scanner.skipSpace()
    for (;;) {
      const direct = scanner.take('>')
      scanner.skipSpace()
      steps.push({ direct, tests: step() })
      const endedByTag = text[scanner.position - 1] === '>'
      const spaced = scanner.skipSpace()
      if (/^[,)]?$/.test(scanner.next)) return steps
      if (!spaced && !endedByTag && scanner.next !== '>')
        scanner.fail('a space, ">", ",", #id, [prop] or :filter')
    }
  }

  function step(): Test[] {
    const start = scanner.position
    const tests = subject()
    for (;;) {
      if (scanner.take('#')) {
        tests.push({ type: 'id', value: scanner.quoted() ?? scanner.word() ?? scanner.fail('an id') })
      } else if (scanner.take('[')) tests.push(parsePropTest(scanner))
      else if (scanner.take(':')) tests.push(filter())
      else return scanner.position > start ? tests : scanner.fail(STEP)
    }
  }

  function subject(): Test[] {
    if (scanner.take('*')) return []
    if (scanner.next === '/') return [{ type: 'pattern', pattern: parsePattern(scanner) }]
    if (scanner.next === '.') scanner.fail(`${STEP} (for a CSS class, write [className*=name])`)
    const isTag = scanner.match(/<\s*/y)
    const value = name()
    if (value === undefined) return isTag ? scanner.fail('a name') : []
    return [{ type: 'name', value }, ...(isTag ? parseTagTests(scanner, value) : [])]
  }

  /** A quoted name, or a bare one with a package or the parentheses of a wrapper: `@kit/core/Button`, `Connect(Form)`. */
  function name(): string | undefined {
    const start = scanner.position
    const quoted = scanner.quoted() ?? scanner.match(/@[\w.-]+(?:\/[\w.-]+)+/y)
    if (quoted !== undefined || scanner.word() === undefined) return quoted
    let open = 0
    for (; scanner.take('('); open++) if (scanner.word() === undefined) scanner.fail('a name')
    for (; open > 0; open--) if (!scanner.take(')')) scanner.fail('")"')
    return text.slice(start, scanner.position)
  }

  function filter(): Test {
    const start = scanner.position
    const type = scanner.match(/[\w-]*/y)!.toLowerCase()
    if (!Object.hasOwn(declared, type)) scanner.fail(`one of :${Object.keys(declared).join(' :')}`, start)
    if (++nesting > MAX_NESTING && declared[type]!.takes === 'query')
      scanner.fail('at most 64 levels of nesting', start)
    const argument = parenthesized(declared[type]!)
    nesting--
    if (Object.hasOwn(filters, type)) return { type: 'filter', name: type, argument } as Test
    return { type, ...(typeof argument === 'string' ? { value: argument } : argument) } as Test
  }

  function parenthesized({ takes }: FilterDeclaration): object | string | undefined {
    if (takes === 'nothing') return void scanner.match(/\(\s*\)/y)
    if (takes === 'optionalRange' && scanner.next !== '(') return undefined
    scanner.expect('(')
    if (takes === 'test') return parsePropTest(scanner, ')')
    scanner.skipSpace()
    const value = argumentOf(takes)
    scanner.expect(')')
    return value
  }

  function argumentOf(takes: Exclude<FilterDeclaration['takes'], 'nothing' | 'test'>): object | string {
    const start = scanner.position
    switch (takes) {
      case 'query':
        return { query: query() }
      case 'position':
        return { position: integer() || scanner.fail('a number from 1 up', start) }
      case 'range':
        return range('a depth')
      case 'optionalRange':
        return range('a number')
      case 'kind': {
        const word = name() ?? scanner.fail('a kind')
        const value = kinds ? kinds.find((kind) => kind.toLowerCase() === word.toLowerCase()) : word
        return value ?? scanner.fail(`a kind (${kinds!.join(', ')})`, start)
      }
      case 'name':
        return name() ?? scanner.fail('a name')
      case 'text':
        return parseOperand(scanner, /[^()]*/y, 'text')
    }
  }

  function range(noun: string): Range {
    const start = scanner.position
    const min = integer()
    const max = scanner.match(/\s*(?:\.{2,3}|…)\s*/y) ? integer() : min
    if ((min ?? max) === undefined || min! > max!) scanner.fail(`${noun} such as 2, 2..5, 2.. or ..5`, start)
    return { min: min ?? 0, max: max ?? Infinity }
  }

  function integer(): number | undefined {
    const digits = scanner.match(/\d+/y)
    return digits === undefined ? undefined : Number(digits)
  }

  const parsed = query()
  if (scanner.next !== '') scanner.fail('the end of the query')
  return parsed
}
