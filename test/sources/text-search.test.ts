// @vitest-environment node
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { createSearch } from '../../src/sources/scripts/text-search.ts'

async function matchesOf(texts: string[], script: string): Promise<number[][]> {
  const found = new Map(texts.map((text) => [text, [] as number[]]))
  await createSearch(texts)(script, (text, offset) => found.get(text)!.push(offset) > 0)
  return [...found.values()]
}

test('finds every occurrence of every text, also of those that start with another', async () => {
  // Long units make texts that overlap and share prefixes.
  const units = (minLength: number, maxLength: number) =>
    fc.string({ unit: fc.constantFrom('function', '=>é', 'a', '😀'), minLength, maxLength })
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(units(1, 5), { minLength: 10, maxLength: 40 }),
      units(50, 200),
      async (texts, script) => {
        const offsets = [...Array(script.length).keys()]
        expect(await matchesOf(texts, script)).toEqual(
          texts.map((text) => offsets.filter((at) => script.startsWith(text, at))),
        )
      },
    ),
  )
})

test('finds a text once where a long script is cut into chunks', async () => {
  const texts = Array.from({ length: 20 }, (_, index) => `function Card${index}() {}`)
  for (const offset of [-12, -11, -1, 0, 1].map((shift) => 2 ** 18 + shift))
    expect((await matchesOf(texts, ' '.repeat(offset) + texts[0]!)).flat()).toEqual([offset])
})
