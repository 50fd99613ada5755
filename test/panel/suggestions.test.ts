// @vitest-environment node
import { expect, test } from 'vitest'
import { parseReactQuery } from '../../src/fiber/tree/filters.ts'
import { completionContextAt, suggestionsFor } from '../../src/panel/search/suggestions.ts'
import { SYNTAX } from '../../src/panel/search/SyntaxGuide.tsx'

const words = (...texts: string[]) => texts.map((text) => ({ text, count: 1 }))

test.each([
  ['Ord', { part: 'name', prefix: 'Ord' }],
  ['Form > ', { part: 'name', prefix: '' }],
  ['Form:has(Bu', { part: 'name', prefix: 'Bu' }],
  ['Form Row#4', { part: 'id', prefix: '4', name: 'Row' }],
  ['Row#4[a=1][sta', { part: 'prop', prefix: 'sta', name: 'Row' }],
  ['"Connect(Form)"[', { part: 'prop', name: 'Connect(Form)' }],
  ['Row[user.role*=ad', { part: 'value', prefix: 'ad', name: 'Row', prop: 'user.role' }],
  ['Row[size ', { part: 'operator', prefix: '' }],
  ['Row:h', { part: 'filter', prefix: 'h' }],
  [':kind(cl', { part: 'kind', prefix: 'cl' }],
  ['Dialog:state(op', { part: 'state', prefix: 'op', within: 'Dialog' }],
  [':state(user.role=ad', { part: 'stateValue', prefix: 'ad', prop: 'user.role', within: '*' }],
  ['Form :hook(useC', { part: 'hook', prefix: 'useC', within: 'Form *' }],
  [':state(page > ', null],
  ['Row[size=1]', null],
  ['Row[count > ', null],
  [':text(Save al', null],
  ['Row[title="a b', null],
])('the spot at the end of %s', (text, spot) => {
  expect(completionContextAt(text, text.length)).toEqual(spot && expect.objectContaining(spot))
})

test.each([
  ['Form Bu', ['Button', 'Icon'], 'Form Button'],
  ['Co', ['Connect(Form)'], '"Connect(Form)"'],
  ['Row[size=x', ['x large'], 'Row[size="x large"]'],
  ['Row[size', ['size'], 'Row[size='],
  ['Row[size*', [], 'Row[size*='],
  ['Row:warn', [], 'Row:warning'],
  [':context(Th', ['Theme'], ':context(Theme)'],
  ['Row:ha', [], 'Row:has('],
])('the first completion of %s', (text, known, result) => {
  const [{ from, insert }] = suggestionsFor(completionContextAt(text, text.length)!, words(...known))
  expect(text.slice(0, from) + insert).toBe(result)
})

test.each([
  ['Ord', '*'],
  ['Form > Bu', 'Form > *'],
  ['Form Row#4', 'Form Row'],
  ['Form [a=1][size=x', 'Form [a=1]'],
  ['Form [', 'Form *'],
  ['Row:kind(', 'Row'],
])('the query so far in %s', (text, within) =>
  expect(completionContextAt(text, text.length)!.within).toBe(within),
)

test('Tab finishes a word, and leaves a whole one alone', () => {
  const isTaken = (text: string) =>
    suggestionsFor(completionContextAt(text, text.length)!, words('Table', 'TableCell'))[0].isDefault === true
  expect(['tab', 'Table', 'Cell', 'Form '].map(isTaken)).toEqual([true, false, false, false])
})

test.each(SYNTAX.flatMap(([examples]) => examples))("the guide's %s is well formed", (example) => {
  expect(parseReactQuery(example)).not.toHaveLength(0)
})
