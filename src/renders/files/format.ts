// A recording as a file. Its parts refer to each other by their positions in these lists.
import * as v from 'valibot'
import { CAUSE_KINDS, LOOKALIKES, MAKERS, MAX_PATHS, PHASES, SITE_KINDS } from '../model.ts'
import { count, position, source, text, time, type SectionFormat } from './section-format.ts'
import { SECTION_FORMATS } from './sections.ts'

export const FORMAT = 'fiberscope-renders'
export const VERSION = 2

export const SECTIONS: [string, SectionFormat<unknown>][] = Object.entries(SECTION_FORMATS)

/** A schema for each of a million numbers would take seconds. */
const column = <Value>(accepts: (value: unknown) => boolean, what: string) =>
  v.custom<Value[]>((list) => Array.isArray(list) && list.every(accepts), `Expected a list of ${what}`)

// What version 2 added has a default, so that version 1 passes the same schema. migrate.ts fills it in.
const flag = v.optional(v.boolean(), false)
const link = v.optional(v.nullable(position), null)
const listOrNone = <Item extends v.GenericSchema>(item: Item) => v.optional(v.array(item), () => [])

const type = v.object({
  name: text,
  kind: text,
  isMemoized: v.boolean(),
  isLibrary: v.boolean(),
  formerNames: listOrNone(text),
  baseNames: v.optional(v.nullable(v.array(text)), null),
  runsLibraryCode: flag,
  isCompiled: flag,
  hasComparator: flag,
  hasMutableProps: flag,
  mutableRead: v.optional(v.nullable(text), null),
  source: v.nullable(source),
})

/** Its type, its parent, its key, and its ids. A parent comes before its children. */
const node = v.tuple([position, v.nullable(position), v.nullable(text), v.array(text)])

const site = v.object({
  kind: v.picklist(SITE_KINDS),
  name: text,
  sort: v.picklist(LOOKALIKES),
  maker: position,
  madeBy: v.picklist(MAKERS),
  isInList: v.boolean(),
  renderProp: v.optional(text),
  source: v.nullable(source),
})

const change = v.object({
  kind: v.picklist(CAUSE_KINDS),
  name: text,
  before: v.nullable(text),
  after: v.nullable(text),
  lookalike: v.nullable(v.picklist(LOOKALIKES)),
  maker: v.nullable(position),
  paths: v.optional(
    v.pipe(v.array(v.object({ path: text, before: text, after: text })), v.maxLength(MAX_PATHS)),
    () => [],
  ),
  site: link,
  /** Version 1's form of `site`. */
  source: v.optional(source),
})

const reason = v.variant('phase', [
  v.object({ phase: v.literal(PHASES[0]) }),
  v.object({
    phase: v.literal(PHASES[1]),
    changes: v.pipe(v.array(position), v.minLength(1), v.maxLength(50)),
    avoidable: flag,
    isNeeded: flag,
    owner: link,
    isElementNew: flag,
  }),
  v.object({
    phase: v.literal(PHASES[2]),
    site: link,
    wouldSkip: flag,
    isNeeded: flag,
    /** Version 1's form of `site`. */
    remount: v.nullish(v.object({ by: v.picklist(['type', 'key']), maker: v.nullable(position) })),
  }),
])

const commit = v.object({
  time,
  duration: v.nullable(time),
  event: v.nullable(text),
  startedBy: v.array(position),
  nodes: column<number>(Number.isInteger, 'whole numbers'),
  reasons: column<number>(Number.isInteger, 'whole numbers'),
  above: column<number>(Number.isInteger, 'whole numbers'),
  selfTimes: column<number | null>(
    (each) => each === null || (typeof each === 'number' && each >= 0 && each <= 1e12),
    'times',
  ),
})

const example = v.object({ commit: count, index: count })

/** A parent comes before its children. */
const group = v.object({
  parent: v.nullable(position),
  type: position,
  reason: position,
  example,
  renders: count,
  time,
  slowest: v.optional(time, 0),
})

const tally = v.object({
  type: position,
  reason: position,
  example,
  renders: count,
  time: v.nullable(time),
  slowest: time,
  slowRenders: count,
  slowTime: time,
  slowStreak: v.optional(count, 0),
  /** Version 1's form of `groups`. */
  needless: v.optional(count),
  consequences: v.optional(count),
  wastedTime: v.optional(time),
})

export const recordingFile = v.object({
  format: v.literal(FORMAT),
  version: v.picklist([1, VERSION]),
  isJudgedByInputs: flag,
  types: v.array(type),
  nodes: v.array(node),
  sites: listOrNone(site),
  changes: v.array(change),
  reasons: v.array(reason),
  commits: v.array(commit),
  sections: v.optional(
    v.object(Object.fromEntries(SECTIONS.map(([name, { schema }]) => [name, v.optional(schema)]))),
    {},
  ),
  /** Only if commits were dropped: how many, and the totals of all, which the commits no longer give. */
  dropped: v.optional(v.object({ commits: count, totals: v.array(tally), groups: listOrNone(group) })),
})

export type RecordingFile = v.InferOutput<typeof recordingFile>
