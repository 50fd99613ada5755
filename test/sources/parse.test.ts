// @vitest-environment node
import { parse } from '@babel/parser'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Lines } from '../../src/sources/scripts/lines.ts'
import { MAX_MARKS_IN_STATEMENT, parseAround, parseFile } from '../../src/sources/syntax/parse.ts'
import { pathAt, walk, type Node } from '../../src/sources/syntax/walk.ts'

test.each([
  ['a.ts', 'const a = <T>(b as any), c = <T>(d: T) => d satisfies E'],
  ['a.tsx', 'const A = <T,>(b: T) => <p>It’s {b}</p>; enum C { D }'],
  ['a.js', 'const A = (b: ?string) => <p />'],
  ['a.jsx', 'class A { @observable accessor b = 1 }'],
  ['a.tsx', 'export default @observer class A {}'],
  ['a.cjs', 'if (a) return; with (b) { module.exports = 010 }'],
  ['a.mdx?import', 'const a = b as C'],
  ['a.js', ''],
])('parses %s: %s', async (path, text) => {
  expect(await parseFile(new Lines(text), path)).toMatchObject({ type: 'Program', end: text.length })
})

test('gives no tree for a file with an error, or with a statement that is too long', async () => {
  expect(await parseFile(new Lines('const A = () => <p>'), 'a.jsx')).toBeUndefined()
  expect(await parseFile(new Lines(`a(${'b,'.repeat(MAX_MARKS_IN_STATEMENT)})`), 'a.js')).toBeUndefined()
})

test('the pieces add up to the tree of the whole, wherever a statement only seems to begin', async () => {
  const filler = '\nconst inside = 1;'.repeat(90)
  const statement = fc.constantFrom(
    `a = \`${filler}\``,
    `/*${filler}*/`,
    `a = <p>${filler}</p>;`,
    `a = function () {${filler.replaceAll('const', 'var')}}`,
    'if (a)\nvar b',
    'a =\nfunction () {}',
    'var c = 1',
  )
  const outline = (root: Node) => {
    const nodes: string[] = []
    walk(root, ({ type, start, end }) => void nodes.push(`${type} ${start} ${end}`))
    return nodes.join()
  }
  await fc.assert(
    fc.asyncProperty(fc.array(statement, { minLength: 8, maxLength: 20 }), async (statements) => {
      const text = statements.join('\n')
      const whole = parse(text, { plugins: ['jsx'], attachComment: false }).program
      expect(outline((await parseFile(new Lines(text), 'a.jsx'))!)).toBe(outline(whole))
    }),
    { numRuns: 10 },
  )
})

test.each([
  ['a function', 'function useCart() {\n  return useHere()\n}'],
  ['one that is not indented', 'function useCart() {\nconst a = useHere()\nconst b = 1\n}'],
  ['one in a call', 'var Row = memo(\nfunction Row() {\n  useHere()\n}\n)'],
  ['one after a template', 'function useCart() {\n  a = `\nconst b = ${1}\n`\n  useHere()\n}'],
])('in a bundle, %s is parsed without the library before it', async (_, code) => {
  const library = `var lib = wrap(() => {\n  a(${'b,'.repeat(MAX_MARKS_IN_STATEMENT)})\n})`
  const others = '\nvar other = 1'.repeat(2000)
  const text = `${library}${others}\n${code}${others}`
  const shapeOf = (program: Node, source: string) =>
    pathAt(program, source.indexOf('useHere'))
      .slice(1)
      .map(({ start, end }) => source.slice(start!, end!))

  const around = await parseAround(new Lines(text), 'main.js', text.indexOf('useHere'))

  expect(shapeOf(around!, text)).toEqual(shapeOf(parse(code).program, code))
})

test('a large file is parsed whole for a place that is in no function', async () => {
  const text = 'var a = b\n'.repeat(11_000)
  expect((await parseAround(new Lines(text), 'main.js', 50_008))!.body).toHaveLength(11_000)
})

test.each(['  ', '\t'])(
  'in a bundle that is wrapped and indented by %j, the last function is parsed alone',
  async (indent) => {
    const library = `var lib = a(${'b,'.repeat(MAX_MARKS_IN_STATEMENT)})`
    const lines = [library, 'function useCart() {', `${indent}const a = useHere()`, '}', 'render()']
    const text = `(() => {\n${lines.map((line) => indent + line).join('\n')}\n})();\n`

    const around = await parseAround(new Lines(text), 'main.js', text.indexOf('useHere'))

    expect(around!.body).toMatchObject([{ id: { name: 'useCart' } }, { type: 'ExpressionStatement' }])
  },
)
