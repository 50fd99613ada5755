// @vitest-environment node
import { parse } from '@babel/parser'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Lines } from '../../src/sources/lines.ts'
import { MAX_MARKS_IN_STATEMENT, parseFile } from '../../src/sources/syntax/parse.ts'
import { walk, type Node } from '../../src/sources/syntax/walk.ts'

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
