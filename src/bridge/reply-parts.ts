import * as v from 'valibot'

// What several replies are made of. The page is not trusted, so each list has a limit and each number a range.

export const text = v.string()
export const flag = v.boolean()
export const count = v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 32))
export const list = <Item extends v.GenericSchema>(item: Item, limit: number) =>
  v.pipe(v.array(item), v.maxLength(limit))

export const nodeLink = v.object({ handle: v.nullable(count), name: text })

/** A line that a shell can open. */
export const sourceLine = v.object({
  file: v.nullable(text),
  line: v.nullable(count),
  column: v.nullable(count),
  url: v.nullable(v.object({ href: text, line: count, column: count })),
})

export type SourceLine = v.InferOutput<typeof sourceLine>
