// @vitest-environment node
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { indentationOf } from '../../src/panel/tree/indentation.ts'

test('a shallow tree has the full step', () => {
  const { step, stepsOf } = indentationOf([1, 2, 3], 400)
  expect([1, 2, 3].map((level) => stepsOf(level) * step)).toEqual([0, 12, 24])
})

test('at any depth a deeper row is further right, and most of the width is left for its name', () => {
  const levels = fc.array(fc.integer({ min: 1, max: 2000 }), { minLength: 1, maxLength: 50 })
  fc.assert(
    fc.property(levels, fc.integer({ min: 350, max: 2000 }), (inSight, width) => {
      const { step, stepsOf } = indentationOf(inSight, width)
      const offsets = [...new Set(inSight)].sort((a, b) => a - b).map((level) => stepsOf(level) * step)
      expect(offsets.every((offset, index) => index === 0 || offset >= offsets[index - 1] + 2)).toBe(true)
      expect(offsets.at(-1)).toBeLessThanOrEqual(width * 0.3)
    }),
  )
})
