import { expect, test } from 'vitest'
import { domRenderers } from '../../src/fiber/commits/global-hook.ts'
import { testRules } from './rule-suite.tsx'

test('React has found the hook', () => {
  expect(domRenderers()).toHaveLength(1)
})

testRules()
