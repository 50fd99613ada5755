// @vitest-environment node
import { expect, test } from 'vitest'
import { copyTextOf, editTextOf, parseValue } from '../../src/backend/values/value-text.ts'
import { parseQuery } from '../../src/core/parse.ts'
import { compileValueTest } from '../../src/core/prop-test.ts'
import { testsIn } from '../../src/core/query.ts'

test.each([
  ['>', '9007199254740992', true],
  ['<=', '9007199254740992', false],
  ['>=', '9007199254740993', true],
  ['>', '9007199254740993', false],
  ['>', '1.5', true],
  ['=', '9007199254740993n', true],
  ['=', '9007199254740992n', false],
  ['>', '9007199254740992n', true],
] as const)('9007199254740993n %s %s is %s', (operator, value, holds) => {
  expect(compileValueTest({ operator, value } as any)(9_007_199_254_740_993n)).toBe(holds)
})

test('a query may write a bigint as the details show it', () => {
  const accepts = compileValueTest(testsIn(parseQuery('[count>5n]'))[0] as any)
  expect([5n, 6n, 5, 6].map(accepts)).toEqual([false, true, false, true])
})

test('a long bigint is copied and edited whole', () => {
  const long = 10n ** 250n
  expect(copyTextOf(long)).toBe(`1${'0'.repeat(250)}n`)
  expect(parseValue(editTextOf(long)!)).toBe(long)
})
