import * as v from 'valibot'
import { chainStep } from './effects.ts'
import { EFFECTS } from '../rules/rule.ts'
import { hookDetails } from './hook-replies.ts'
import { RECORDING_REPLIES, RECORDING_TOPICS } from './recording.ts'
import { count, flag, list, nodeLink, sourceLine, text } from './reply-parts.ts'
import type { Method } from './requests.ts'
import { rows, treeDetails, treeStatus, type cause, type reach, type row } from './tree-replies.ts'

// What the page may tell the panel.

const done = v.null()
const queryError = v.nullable(v.object({ message: text, position: count }))

const status = v.object({
  hasReact: flag,
  /** The latest query that was well formed. */
  query: text,
  /** Set if the search is a lone word. */
  word: v.nullable(
    v.object({
      text,
      isExact: flag,
      /** The count of the other reading, loose or exact. Null if nothing has that exact name or id. */
      otherCount: v.nullable(count),
      /** How many more matches the filters leave out. */
      leftOut: count,
    }),
  ),
  queryError,
  wrappersError: queryError,
  /** A path in the query that led to a getter, which was not run. */
  unreadPath: v.nullable(text),
  /** Null with no query. */
  matches: v.nullable(count),
  /** Whether there are more matches than those counted so far. */
  isCounting: flag,
  /** Which match is the active node, from 1. */
  matchPosition: v.nullable(count),
  selected: count,
  active: v.nullable(count),
  root: v.nullable(nodeLink),
  rules: count,
  rulesInForce: count,
  canUndo: flag,
  canRedo: flag,
  storageProblem: v.nullable(text),
  isPicking: flag,
  isFlashing: flag,
  ...treeStatus,
})

const valueLine = v.object({
  path: list(v.union([text, count]), 65),
  label: text,
  type: v.picklist(['string', 'number', 'keyword', 'symbol', 'function', 'element', 'object', 'unreadable']),
  preview: text,
  canOpen: flag,
  /** The page of children that follows this line, if it is open. */
  page: v.nullable(v.object({ offset: count, size: count, total: count })),
  /** The text that an editor starts from. Null if this value cannot be edited. */
  editText: v.nullable(text),
  /** Why an edit would be refused all the same. */
  readOnlyReason: v.nullable(text),
  /** Null unless it is behind a getter. Once that has run, the line shows what it returned then. */
  getter: v.nullable(v.picklist(['waiting', 'run'])),
  /** A query for the components that have this prop value. */
  query: v.nullable(text),
})

const source = v.object({
  builtName: v.nullable(text),
  note: v.nullable(text),
  ...sourceLine.entries,
})

const details = v.object({
  handle: count,
  name: text,
  kind: text,
  id: v.nullable(text),
  depth: count,
  /** The nearest ones, outermost first. */
  ancestors: list(nodeLink, 200),
  /** Sentences on why it is hidden or disabled, or why no rule can touch it. */
  notes: list(text, 8),
  lines: list(valueLine, 4000),
  history: list(chainStep, 30),
  renders: v.nullable(
    v.object({
      count,
      props: list(text, 50),
      state: list(text, 50),
      contexts: list(text, 50),
    }),
  ),
  readOnlyReason: v.nullable(text),
  source,
  ...treeDetails,
  ...hookDetails,
})

const typeLine = v.object({ name: text, kind: text, count, minDepth: count, maxDepth: count })

const ruleLine = v.object({
  id: count,
  effect: v.picklist(EFFECTS),
  query: text,
  paused: flag,
  matches: count,
  /** How many nodes were picked for it. Null for a rule from a search or a typed query. */
  picked: v.nullable(count),
  /** The word of the loose search that it was made from. */
  word: v.nullable(text),
  /** How many of the matches have no DOM for it to work on. */
  untouchable: count,
})

const completion = v.object({ text, count })
const textPart = v.object({ text, hasMore: flag })

export const REPLIES = {
  ...RECORDING_REPLIES,
  setView: done,
  rows,
  status,
  types: v.object({ types: list(typeLine, 10_000), nodesByDepth: list(count, 10_000) }),
  complete: list(completion, 50),
  nearQueries: list(v.object({ query: text, count, reason: text }), 10),
  select: done,
  selectAll: done,
  deselect: done,
  move: done,
  typeAhead: done,
  fold: done,
  unfoldChain: done,
  openRun: done,
  foldToDepth: done,
  setRoot: done,
  details: v.nullable(details),
  selector: text,
  needsSourceNames: v.boolean(),
  agentText: text,
  copyValue: textPart,
  /** The name of the variable, if one was asked for. */
  logValue: v.nullable(text),
  runGetter: done,
  edit: v.object({ changed: count, note: text }),
  forceFallback: done,
  forceFallbacks: done,
  clearProblems: done,
  reload: done,
  exportTree: textPart,
  moreText: textPart,
  outline: done,
  scrollPageTo: done,
  setPicking: done,
  pickedLine: v.nullable(sourceLine),
  setFlashing: done,
  rules: list(ruleLine, 5000),
  addRule: done,
  /** A sentence, if the toggle cannot have the effect that was asked for. */
  toggleRule: v.nullable(text),
  changeRule: done,
  removeRule: done,
  history: done,
  exportRules: textPart,
  /** How many rules were added. */
  importRules: count,
  sources: v.object({
    activity: v.nullable(text),
    examined: count,
    located: count,
    renamed: count,
    problems: list(text, 50),
  }),
  addMapPart: done,
} satisfies Record<Method, v.GenericSchema>

/** The first six are the requests whose answers may have changed. */
const topic = v.picklist([
  'rows',
  'status',
  'types',
  'details',
  'rules',
  'sources',
  'picked',
  'pickedUnlisted',
  ...RECORDING_TOPICS,
  'pickedLine',
])

export const pageMessage = v.union([
  v.object({ id: count, error: text }),
  v.object({ id: count, result: v.unknown() }),
  v.object({ changed: list(topic, topic.options.length) }),
])

export type Reply<M extends Method> = v.InferOutput<(typeof REPLIES)[M]>
export type Topic = v.InferOutput<typeof topic>
export type Row = v.InferOutput<typeof row>
export type Status = v.InferOutput<typeof status>
export type Details = v.InferOutput<typeof details>
export type ValueLine = v.InferOutput<typeof valueLine>
export type NodeLink = v.InferOutput<typeof nodeLink>
export type TypeLine = v.InferOutput<typeof typeLine>
export type RuleLine = v.InferOutput<typeof ruleLine>
export type Completion = v.InferOutput<typeof completion>
export type QueryErrorInfo = v.InferOutput<typeof queryError>
export type Cause = v.InferOutput<typeof cause>
export type Reach = v.InferOutput<typeof reach>
export type TextPart = v.InferOutput<typeof textPart>
