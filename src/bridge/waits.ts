// The time axis of Suspense waits in the Renders tab.
import * as v from 'valibot'
import { count, flag, list, sourceLine, text } from './reply-parts.ts'

export const MAX_WAIT_ROWS = 200

const time = v.pipe(v.number(), v.finite(), v.minValue(0))

const waitRow = v.object({
  title: text,
  awaited: v.nullable(text),
  source: v.nullable(sourceLine),
  level: count,
  start: time,
  end: v.nullable(time),
  hasFallback: flag,
  isWaterfall: flag,
  /** Of its boundary, while that is mounted. */
  handle: v.nullable(count),
})

export const recordedWaits = v.object({ total: count, rows: list(waitRow, MAX_WAIT_ROWS) })

export type RecordedWaits = v.InferOutput<typeof recordedWaits>
