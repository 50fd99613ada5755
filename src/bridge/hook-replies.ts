import * as v from 'valibot'
import { count, flag, list, nodeLink, sourceLine, text } from './reply-parts.ts'

export const MAX_HOOK_ROWS = 500
export const MAX_READERS = 200

/** A hook, but for its value. That is among the details' lines, under the path `['hooks', step]`. */
const hookRow = v.object({
  step: v.union([text, count]),
  /** How many custom hooks are around it. */
  depth: count,
  name: text,
  variable: v.nullable(text),
  /** Its `useDebugValue` label, the name of its context, or that it has no dependencies. */
  remark: v.nullable(text),
  /** What the last render did to it, such as "was 1". */
  change: v.nullable(text),
  canOpen: flag,
  isLibrary: flag,
  hasChangeInside: flag,
  place: v.nullable(sourceLine),
})

/** `note` says why names are missing. */
const hookList = v.object({ rows: list(hookRow, MAX_HOOK_ROWS), note: v.nullable(text) })
const readers = v.object({
  total: count,
  nodes: list(v.object({ ...nodeLink.entries, id: v.nullable(text) }), MAX_READERS),
})

export const hookDetails = { hooks: v.nullable(hookList), readers: v.nullable(readers) }

export type HookRow = v.InferOutput<typeof hookRow>
export type HookList = v.InferOutput<typeof hookList>
export type Readers = v.InferOutput<typeof readers>
