import * as v from 'valibot'
import { count, position, text, time, type SectionFormat } from '../files/section-format.ts'
import { MAX_WAITS, type LoggedWait, type Waits } from './model.ts'

const wait = v.pipe(
  v.object({
    start: time,
    end: v.nullable(time),
    awaited: v.nullable(text),
    boundaries: v.pipe(v.array(count), v.maxLength(1000)),
    hasFallback: v.boolean(),
    /** An earlier wait. */
    after: v.nullable(position),
    node: v.nullable(position),
    boundary: v.nullable(position),
    waiter: v.nullable(position),
  }),
  v.check(({ start, end }) => end === null || end >= start, 'A wait ends before it starts'),
)

const schema = v.object({ list: v.pipe(v.array(wait), v.maxLength(MAX_WAITS)), dropped: count })

export const WAITS_FORMAT: SectionFormat<Waits, typeof schema> = {
  schema,
  write: ({ list, dropped }, writer) => ({
    dropped,
    list: list.map(({ start, end, awaited, boundaries, hasFallback, after, node, boundaryNode, waiter }) => ({
      start: writer.time(start),
      end: end === null ? null : writer.time(end),
      awaited: awaited && writer.text(awaited),
      boundaries,
      hasFallback,
      after: after && list.includes(after) ? list.indexOf(after) : null,
      node: node && writer.node(node),
      boundary: boundaryNode && writer.node(boundaryNode),
      waiter: waiter && writer.type(waiter),
    })),
  }),
  read({ list: saved, dropped }, reader) {
    const list: LoggedWait[] = []
    for (const { after, node, boundary, waiter, ...rest } of saved)
      list.push({
        ...rest,
        after: (after !== null && list[after]) || null,
        node: node === null ? null : reader.node(node),
        boundaryNode: boundary === null ? null : reader.node(boundary),
        waiter: waiter === null ? null : reader.type(waiter),
        boundary: null,
      })
    return { list, dropped }
  },
}
