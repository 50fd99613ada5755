// @vitest-environment node
import { expect, test } from 'vitest'
import { copyTextOf, editTextOf, parseValue } from '../../src/backend/values/value-text.ts'
import { compileValueTest } from '../../src/core/prop-test.ts'

test.each([
  ['>', '9007199254740992', true],
  ['<=', '9007199254740992', false],
  ['>=', '9007199254740993', true],
  ['>', '9007199254740993', false],
  ['>', '1.5', true],
] as const)('9007199254740993n %s %s is %s', (operator, value, holds) => {
  expect(compileValueTest({ operator, value } as any)(9_007_199_254_740_993n)).toBe(holds)
})

test('a long bigint is copied and edited whole', () => {
  const long = 10n ** 250n
  expect(copyTextOf(long)).toBe(`1${'0'.repeat(250)}n`)
  expect(parseValue(editTextOf(long)!)).toBe(long)
})
