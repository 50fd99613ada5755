// @vitest-environment node
import { encodedMappings, TraceMap } from '@jridgewell/trace-mapping'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Lines } from '../../src/sources/scripts/lines.ts'
import { SourceMap } from '../../src/sources/maps/source-map.ts'

const WIDTH = 20_000
const sources = ['a.js', 'b.js', 'c.js']
const names = ['One', 'Two']

test('a map that is read in slices has the mappings that were encoded', async () => {
  const segment = fc.tuple(fc.nat(2), fc.nat(5000), fc.nat(300), fc.nat(1), fc.constantFrom(1, 4, 5))
  const lengths = fc.array(fc.constantFrom(0, 1, 700, 9000), { minLength: 1, maxLength: 5 })
  await fc.assert(
    fc.asyncProperty(fc.array(segment, { minLength: 1 }), lengths, async (pool, lineLengths) => {
      const mappings: any[][] = lineLengths.map((length) =>
        Array.from({ length }, (_, index) => {
          const fields = pool[index % pool.length]!
          return [index * 2, ...fields].slice(0, fields[4])
        }),
      )
      const raw = { version: 3 as const, sources, names, mappings }
      const script = new Lines(`${';'.repeat(WIDTH - 1)}\n`.repeat(mappings.length))
      const map = await SourceMap.read(
        JSON.stringify({ ...raw, mappings: encodedMappings(new TraceMap(raw)) }),
        script,
      )

      const found = map
        .between(0, Infinity)
        .map((m) => [m.offset, m.source?.path, m.line, m.column, m.name].join())
      const expected = mappings.flatMap((line, index) =>
        line.map((s) => [index * WIDTH + s[0], sources[s[1]], s[2], s[3], names[s[4]]].join()),
      )
      expect(found.join(' ')).toBe(expected.join(' '))
    }),
    { numRuns: 25 },
  )
})

test('takes a map of every character, and one with a guard line in front', async () => {
  const text = JSON.stringify({ version: 3, sources, names, mappings: `AAAA${',CAAC'.repeat(7)}` })
  const map = await SourceMap.read(`)]}'\n${text}`, new Lines('function'))
  expect(map.between(0, 8)).toHaveLength(8)
})
