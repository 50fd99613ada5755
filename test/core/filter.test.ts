// @vitest-environment node
import { expect, test } from 'vitest'
import type { FilterCompilers } from '../../src/core/filter.ts'
import { parseQuery } from '../../src/core/parse.ts'
import { compileValueTest } from '../../src/core/prop-test.ts'
import { searchAll } from '../../src/core/search.ts'

const declared = {
  even: { takes: 'nothing', help: '' },
  spelt: { takes: 'name', help: '' },
  size: { takes: 'optionalRange', help: '' },
  half: { takes: 'test', help: '' },
} as const
const filters: FilterCompilers<number, typeof declared> = {
  even: () => (node) => node % 2 === 0,
  spelt: (name) => (node) => ['zero', 'one', 'two'][node] === name,
  size: (range) => (node) => node >= (range?.min ?? 1) && node <= (range?.max ?? 9),
  half: (test) => (node) => compileValueTest(test)(node / 2),
}
const adapter = {
  child: (node: number, before: unknown) => (before === null && node < 4 ? node + 1 : null),
  name: () => 'N',
  filters,
}
const find = (text: string) =>
  searchAll<number>(adapter, [{ item: 0, ancestors: [] }], parseQuery(text, undefined, declared))

test.each([
  [':even', [0, 2, 4]],
  ['N:EVEN() > N', [1, 3]],
  [':not(:even)', [1, 3]],
  [':spelt( two )', [2]],
  [':size', [1, 2, 3, 4]],
  [':size(3..)', [3, 4]],
  [':half(value >= 1.5):even', [4]],
  [':half(value=0.5)', [1]],
])('%s finds %j', (text, found) => {
  expect(find(text)).toEqual(found)
})

test.each([
  [':odd', ':file :even :spelt :size :half at position 1'],
  [':constructor', 'one of :not'],
  [':spelt', 'Expected "("'],
  [':size(many)', 'a number such as 2, 2..5'],
  [':half(value=1', 'Expected ")"'],
])('%s is refused', (text, message) => {
  expect(() => find(text)).toThrow(message)
})
