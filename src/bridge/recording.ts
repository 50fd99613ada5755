// The protocol of the Renders tab. Its parts are spread into the tables of requests, replies and topics.
import * as v from 'valibot'
import { EFFECT_REPLIES, EFFECT_REQUESTS } from './effects.ts'
import { count, flag, list, sourceLine, text } from './reply-parts.ts'
import { recordedWaits } from './waits.ts'

export { MAX_RECORDING_BYTES } from '../renders/files/limit.ts'
export const TYPES_PER_PAGE = 50
export const MAX_FINDINGS = 12
export const MAX_STRIP_BARS = 400
export const MAX_FLAME_BARS = 800
export const MAX_CHAIN_LINKS = 24

const amount = v.pipe(v.number(), v.finite(), v.minValue(0))
const time = v.nullable(amount)
const nothing = v.object({})

const position = v.object({ commit: count, index: count })
const column = v.picklist(['name', 'renders', 'avoidable', 'remounts', 'time'])

export const RECORDING_REQUESTS = {
  record: v.object({ action: v.picklist(['start', 'stop', 'clear', 'reload']) }),
  /** Keeps the recording as the baseline, or removes the baseline. */
  setBaseline: v.object({ isKept: flag }),
  recordingState: nothing,
  recordingSummary: nothing,
  recordedWaits: nothing,
  /** Without a column, they are by cost. */
  recordedTypes: v.object({ column: v.nullable(column), isAscending: flag, page: count }),
  commitStrip: v.object({ bars: v.pipe(count, v.minValue(1), v.maxValue(MAX_STRIP_BARS)) }),
  /** Without a commit, it is the costliest. `selected` is brought into sight. `width` is in pixels. */
  flameChart: v.object({
    commit: v.nullable(count),
    focus: v.nullable(count),
    selected: v.nullable(count),
    width: amount,
  }),
  causeChain: position,
  ...EFFECT_REQUESTS,
  exportRecording: v.object({ format: v.picklist(['json', 'trace']) }),
  /** `size` is that of the whole file, in bytes, and `offset` that of this part. */
  importRecording: v.object({
    name: text,
    size: amount,
    offset: count,
    base64: text,
    isBaseline: v.optional(flag),
  }),
}

const source = v.nullable(sourceLine)

const state = v.object({
  /** Another number is another recording. */
  id: count,
  state: v.picklist(['none', 'recording', 'stopped', 'imported']),
  isFromLoad: flag,
  hasBaseline: flag,
})

const finding = v.object({
  isMistake: flag,
  /** Null unless the recording is shown against a baseline. */
  isNew: v.nullable(flag),
  /** Code is between backticks. */
  text,
  advice: text,
  /** As the record tool words it. */
  agentText: text,
  source,
  /** What the change would save. */
  renders: count,
  remounts: count,
  time,
  /** Null if its commit was dropped. */
  example: v.nullable(position),
})

const summary = v.object({
  fileName: v.nullable(text),
  /** Whether anything was recorded, whatever the filters show of it. */
  hasCommits: flag,
  renders: count,
  avoidable: count,
  remounts: count,
  time,
  /** Its totals under the same filters, and the texts of its findings that are gone. */
  baseline: v.nullable(
    v.object({ renders: count, avoidable: count, remounts: count, time, gone: list(text, MAX_FINDINGS) }),
  ),
  /** Where there is no finding: what was and was not measured. */
  coverage: v.nullable(text),
  /** Sentences on what the recording lacks. */
  notes: list(text, 12),
  findings: list(finding, MAX_FINDINGS),
})

const recordedType = v.object({
  name: text,
  file: v.nullable(text),
  renders: count,
  avoidable: count,
  remounts: count,
  time,
  cause: text,
  /** In the baseline, if there is one. */
  before: v.nullable(v.object({ renders: count, time })),
  /** Its cost as a part of the costliest's. */
  share: amount,
  example: v.nullable(position),
})

/** One commit or, in a long recording, the costliest of several in a row. */
const stripBar = v.object({
  commit: count,
  ordinal: count,
  first: count,
  last: count,
  renders: count,
  needless: count,
  time,
})

const flameBar = v.object({
  index: count,
  /** More than 1 for a run of siblings that are too small to draw. */
  count,
  needless: count,
  row: count,
  left: amount,
  width: amount,
  /** Empty for a run of several types. */
  name: text,
  phase: v.picklist(['mount', 'update', 'remount']),
  selfTime: time,
  isSlow: flag,
})

const flameChart = v.object({
  commit: count,
  /** Among the commits in which the filters show something. `ordinal` counts them from 1, and is what the user sees. */
  ordinal: count,
  first: count,
  last: count,
  previous: v.nullable(count),
  next: v.nullable(count),
  time: amount,
  /** The own time of the renders that are shown. */
  duration: time,
  event: v.nullable(text),
  startedBy: list(text, 8),
  renders: count,
  byTime: flag,
  focus: v.nullable(count),
  bars: list(flameBar, MAX_FLAME_BARS),
})

const chainLink = v.object({
  index: count,
  name: text,
  id: v.nullable(text),
  avoidable: flag,
  selfTime: time,
  source,
  /** Each is a sentence, or a subject with the values that it had. */
  causes: list(v.object({ text, before: v.nullable(text), after: v.nullable(text) }), 50),
})

export const RECORDING_REPLIES = {
  record: v.null(),
  /** Whether it will outlast a reload. */
  setBaseline: flag,
  recordingState: state,
  recordingSummary: v.nullable(summary),
  recordedWaits,
  recordedTypes: v.object({ total: count, page: count, types: list(recordedType, TYPES_PER_PAGE) }),
  commitStrip: v.object({ commits: count, bars: list(stripBar, MAX_STRIP_BARS) }),
  flameChart: v.nullable(flameChart),
  /** From the render itself back to the one that began it. */
  causeChain: v.nullable(v.object({ links: list(chainLink, MAX_CHAIN_LINKS), event: v.nullable(text) })),
  ...EFFECT_REPLIES,
  /** `omitted` is how many of the oldest commits did not fit. */
  exportRecording: v.object({ text, hasMore: flag, omitted: count }),
  importRecording: v.null(),
}

export const RECORDING_TOPICS = [
  'recordingState',
  'recordingSummary',
  'recordedWaits',
  'recordedTypes',
  'commitStrip',
  'flameChart',
  'causeChain',
  'interactions',
  'interactionChain',
] as const

export type RecordingMethod = keyof typeof RECORDING_REQUESTS
export type RecordingState = v.InferOutput<typeof state>
export type RecordingSummary = v.InferOutput<typeof summary>
export type FindingLine = v.InferOutput<typeof finding>
export type RecordedTypeLine = v.InferOutput<typeof recordedType>
export type TypeColumn = v.InferOutput<typeof column>
export type StripBar = v.InferOutput<typeof stripBar>
export type FlameChart = v.InferOutput<typeof flameChart>
export type FlameBarLine = v.InferOutput<typeof flameBar>
export type ChainLink = v.InferOutput<typeof chainLink>
export type RenderRef = v.InferOutput<typeof position>
