// @vitest-environment node
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parseQuery } from '../../src/core/parse.ts'
import { QueryError } from '../../src/core/query.ts'
import { quote } from '../../src/core/scanner.ts'
import { searchAll } from '../../src/core/search.ts'
import { plain, plainAdapter } from './plain-tree.ts'

const KINDS = ['class', 'forwardRef']
const testsOf = (query: string) => parseQuery(query, KINDS)[0]![0]!.tests
const name = (value: string) => ({ type: 'name', value })
const prop = (path: string[], operator: string | undefined, value: string, ignoreCase = false) => ({
  type: 'prop',
  path,
  operator,
  value,
  ignoreCase,
})

function errorOf(query: string): QueryError {
  try {
    parseQuery(query, KINDS)
  } catch (error) {
    if (error instanceof QueryError) return error
    throw error
  }
  throw new Error(`${query} was accepted`)
}

test('reads alternatives, steps and combinators', () => {
  expect(parseQuery('> A B > *, C')).toEqual([
    [
      { direct: true, tests: [name('A')] },
      { direct: false, tests: [name('B')] },
      { direct: true, tests: [] },
    ],
    [{ direct: false, tests: [name('C')] }],
  ])
})

test.each([
  ['Tabs.Panel', name('Tabs.Panel')],
  ['@kit/core/Tabs.Tab', name('@kit/core/Tabs.Tab')],
  ['my-element', name('my-element')],
  ['Connect(withTheme(Form))', name('Connect(withTheme(Form))')],
  ['按钮', name('按钮')],
  ['Кнопка', name('Кнопка')],
  ['बटन', name('बटन')],
  ['#حفظ', { type: 'id', value: 'حفظ' }],
  ['#🍎', { type: 'id', value: '🍎' }],
  ['#"a \\"b\\"\\n\\u00e9"', { type: 'id', value: 'a "b"\né' }],
  ['/^icon\\/[/]/gi', { type: 'pattern', pattern: /^icon\/[/]/i }],
  ['[aria-label]', prop(['aria-label'], undefined, '')],
  ['[$active$=x]', prop(['$active'], '$=', 'x')],
  ['[rows[0]."a.b">=-1.5]', prop(['rows', '0', 'a.b'], '>=', '-1.5')],
  ['[href^=/a/b?c=d]', prop(['href'], '^=', '/a/b?c=d')],
  ['[title*=big sale i]', prop(['title'], '*=', 'big sale', true)],
  ['[title=Part I]', prop(['title'], '=', 'Part I')],
  ['[title!=""]', prop(['title'], '!=', '')],
  [':nth(12)', { type: 'nth', position: 12 }],
  [':depth(0)', { type: 'depth', min: 0, max: 0 }],
  [':depth(2..5)', { type: 'depth', min: 2, max: 5 }],
  [':depth(2..)', { type: 'depth', min: 2, max: Infinity }],
  [':depth(..5)', { type: 'depth', min: 0, max: 5 }],
  [':kind(forwardref)', { type: 'kind', value: 'forwardRef' }],
  [':text("a (b)" i)', { type: 'text', value: 'a (b)', ignoreCase: true }],
  [':file(src/App.tsx)', { type: 'file', value: 'src/App.tsx', ignoreCase: false }],
  [':like(ord)', { type: 'like', value: 'ord', ignoreCase: false }],
  [':extends(Connect(A))', { type: 'extends', value: 'Connect(A)' }],
])('reads %s', (query, expected) => expect(testsOf(query)).toEqual([expected]))

test.each([
  ['  A \t\n B  ', 'A B'],
  ['A>B,C', 'A > B, C'],
  ['\ufeffA\u00a0B\u3000C\u200b', 'A B C'],
  ['\u202aA\u202c\u200e', 'A'],
  ['[a\u200e=b\u200e]', '[a=b]'],
  ["[ a = 'b' ]", '[a=b]'],
  ['[a=“b c”]', '[a="b c"]'],
  ['[a=‘b’]', '[a=b]'],
  ['[a=„b“]', '[a=b]'],
  ['[a=“it’s”]', '[a="it’s"]'],
  ['[a=`b`]', '[a=b]'],
  ['[a===b][c!==d]', '[a=b][c!=d]'],
  ['[user?.role=admin]', '[user.role=admin]'],
  [':NOT( A , B )', ':not(A,B)'],
  [':depth( 2 … 5 )', ':depth(2..5)'],
  ['<Button />', 'Button'],
  ['<Button>', 'Button'],
  ['<Tabs.Panel/>', 'Tabs.Panel'],
  ['<Form> > <Field/>', 'Form > Field'],
  ['<Form><Field/>', 'Form Field'],
  ['<Row />#7', 'Row#7'],
  ['<Button\n  size="small" n={ 3 } on={true} disabled\n/>', 'Button[size=small][n=3][on=true][disabled]'],
  ['<Button> Save </Button>', 'Button:text(Save)'],
])('takes %j for %j', (typed, tidy) => expect(parseQuery(typed)).toEqual(parseQuery(tidy)))

test.each([
  ['', 0, 'a name, *, #id'],
  ['   ', 3, 'a name, *, #id'],
  ['A,', 2, 'a name'],
  ['A >', 3, 'a name'],
  ['A > > B', 4, 'a name'],
  ['A + B', 2, 'a name'],
  ['A)', 1, 'the end of the query'],
  ['A*', 1, 'a space'],
  ['A#', 2, 'an id'],
  ['.primary', 0, '[className*=name]'],
  ['Connect(A', 9, '")"'],
  ['"A', 2, 'a closing quote'],
  ['A[', 2, 'a prop name'],
  ['[a.]', 3, 'a prop name'],
  ['[a~=b]', 2, 'one of = !='],
  ['[a=]', 3, 'a value'],
  ['[a=b', 4, '"]"'],
  ['[a="b" x]', 7, '"]"'],
  ['[a>many]', 3, 'a number'],
  [':nth-child(2)', 1, 'one of :not :has :nth'],
  [':not', 4, '"("'],
  [':not()', 5, 'a name'],
  [':has(A', 6, '")"'],
  [':nth(0)', 5, 'a number from 1 up'],
  [':nth(-1)', 5, 'a number from 1 up'],
  [':depth(5..2)', 7, 'a depth such as'],
  [':depth(..)', 7, 'a depth such as'],
  [':kind(clas)', 6, 'class, forwardRef'],
  [':text()', 6, 'text'],
  ['A /b', 2, 'between two "/"'],
  ['A /(/', 2, 'a valid regular expression'],
  ['/a/x', 3, 'one of the flags'],
  ['</A>', 1, 'a name'],
  ['<A', 2, 'a prop or "/>"'],
  ['<A onClick={save} />', 12, 'text in quotes, a number'],
])('refuses %j at %i', (query, position, expected) => {
  const error = errorOf(query)
  expect(error.position).toBe(position)
  expect(error.message).toContain(expected)
  expect(error.message).toContain(`at position ${position}`)
})

test('an error says what was found', () => {
  expect(errorOf('A#@b c').message).toBe('Expected an id at position 2, found "@b".')
  expect(errorOf('A#').message).toBe('Expected an id at position 2, found the end of the query.')
})

describe('limits', () => {
  test('10,000 characters', () => {
    expect(testsOf('a'.repeat(10_000))).toHaveLength(1)
    expect(errorOf('a'.repeat(10_001)).message).toContain('at most 10,000 characters')
  })

  test.each([':not(', ':has('])('64 levels of %s', (opener) => {
    const nested = (levels: number) => `${opener.repeat(levels)}A${')'.repeat(levels)}`
    expect(testsOf(nested(64))).toHaveLength(1)
    expect(testsOf(nested(1).repeat(100))).toHaveLength(100)
    for (const levels of [65, 1500]) {
      expect(errorOf(nested(levels)).position).toBe(64 * opener.length + 1)
      expect(errorOf(nested(levels)).message).toContain('at most 64 levels')
    }
  })

  test('64 levels of groups in a pattern', () => {
    expect(errorOf(`/${'('.repeat(4000)}a${')'.repeat(4000)}/`).message).toContain('at most 64 levels')
  })

  test.each([
    '/(a+)+$/',
    '/(a|ab)*c/',
    '/(?:(a*))*b/',
    '/(a?){40}b/',
    '/(a{1,2}){30}b/',
    '/()((\\1{999}){999}){999}/',
    '/.*.*.*.*.*x/',
    `/${'a?'.repeat(40)}${'a'.repeat(40)}/`,
    `/${'(a|a)'.repeat(40)}b/`,
  ])('refuses the slow pattern %s', (query) => expect(errorOf(query).message).toContain('exponential'))

  test('refuses huge counts, and the flag that allows choices inside a class', () => {
    expect(errorOf('/()\\1{9999999999}/').message).toContain('counts below 1,000')
    expect(errorOf('/[\\q{a|aa}]*b/v').message).toContain('one of the flags')
  })

  test.each([
    '/^(Mui)?(Button|Link|Chip)(Base|Root)?$/',
    '/.*a.*b.*c.*/',
    '/^((?!Icon).)*$/',
    '/(ab)+[(+*]+\\(+\\)+/',
    '/\\u{1234}+\\p{Lu}{2}/u',
  ])('takes the harmless pattern %s', (query) => expect(testsOf(query)[0]!.type).toBe('pattern'))
})

test('any input gives a query that runs, or a QueryError with a position inside it', () => {
  const words = 'A b i 1 .. :not( :has( :nth( :depth( :text( :kind( :file( </A> /> != *= {2} (?'.split(' ')
  const token = fc.constantFrom(...words, ...' ,>*#[]()=<"“\\/.:|+{}'.split(''))
  const input = fc.oneof(
    { weight: 5, arbitrary: fc.string({ unit: token, maxLength: 8 }) },
    { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
  )
  const starts = [{ item: plain('A', {}, [plain('b', { i: 1 }, ['A'])]), ancestors: [] }]
  let accepted = 0
  fc.assert(
    fc.property(input, (text) => {
      try {
        searchAll(plainAdapter, starts, parseQuery(text))
        accepted++
      } catch (error) {
        if (!(error instanceof QueryError)) throw error
        return error.position >= 0 && error.position <= text.length && error.message.startsWith('Expected ')
      }
    }),
    { numRuns: 10_000 },
  )
  expect(accepted).toBeGreaterThan(500)
})

test('quote writes any name or id so that it is read back', () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }), fc.constantFrom('“a”', 'a\u200e', '.a'))
  fc.assert(
    fc.property(text, text, (a, b) => {
      expect(testsOf(`${quote(a)}#${quote(b)}`)).toEqual([name(a), { type: 'id', value: b }])
    }),
    { numRuns: 1000 },
  )
})
