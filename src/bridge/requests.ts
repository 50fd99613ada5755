import * as v from 'valibot'
import { EFFECTS } from '../rules/rule.ts'
import { RECORDING_REQUESTS } from './recording.ts'

export { ALL_FILTERS } from '../fiber/filter-declarations.ts'

// What the panel may ask of the page. The page checks each request against its schema here.

export { MAX_MAP_BYTES } from '../sources/index.ts'
export const MAX_ROWS_IN_VIEW = 300
export const MAX_PATH_LENGTH = 64

const text = v.string()
const flag = v.boolean()
const count = v.pipe(v.number(), v.integer(), v.minValue(0))
const nothing = v.object({})
/** Names a node for as long as it is mounted. */
const handle = count
const effect = v.picklist(EFFECTS)

/** A section of the details, then keys or positions. The empty path is the node itself. */
const valuePath = v.pipe(v.array(v.union([text, count])), v.maxLength(MAX_PATH_LENGTH))

const wordOptions = v.object({ isLoose: flag, ignoresFilters: flag })

const view = v.object({
  query: text,
  /** With this, a lone word is an exact name or id if the page has one, and else a loose search. */
  word: v.optional(wordOptions),
  /** A query for the nodes to leave out. */
  wrappers: text,
  showsElements: flag,
  /** Null leaves it to the page. */
  onlyOwnCode: v.nullable(flag),
  /** Folds wrappers, and starts with only the main parts of the page open. */
  isCompact: v.optional(flag),
})

const subject = v.variant('of', [
  v.object({ of: v.literal('matches') }),
  v.object({ of: v.literal('selection') }),
  v.object({ of: v.literal('node'), handle }),
  v.object({ of: v.literal('type'), name: text }),
  v.object({ of: v.literal('rule'), id: count }),
])

const selectionMode = v.picklist(['only', 'toggle', 'range', 'keep'])

export const REQUESTS = {
  ...RECORDING_REQUESTS,
  setView: view,
  /** `top` and `visible` are in rows. `drift` is that of the latest answer that the panel has scrolled by. */
  rows: v.object({
    top: v.number(),
    visible: v.pipe(v.number(), v.minValue(0), v.maxValue(MAX_ROWS_IN_VIEW)),
    drift: v.number(),
  }),
  status: nothing,
  types: nothing,
  nearQueries: v.object({ query: text, isSearch: flag }),
  complete: v.object({
    part: v.picklist(['name', 'id', 'prop', 'value', 'kind', 'state', 'stateValue', 'hook', 'context']),
    prefix: text,
    /** The query so far. If it is well formed, only its matches give words. */
    within: text,
    /** The name in the step being typed, and for a value its prop. Each may be empty. */
    name: text,
    prop: text,
  }),

  select: v.object({ handle, mode: selectionMode }),
  selectAll: nothing,
  deselect: nothing,
  move: v.object({
    to: v.union([v.number(), v.picklist(['first', 'last', 'out', 'in', 'nextMatch', 'previousMatch'])]),
    mode: selectionMode,
  }),
  typeAhead: v.object({ prefix: text }),
  fold: v.object({ handle, isOpen: flag, reach: v.picklist(['node', 'subtree', 'siblings']) }),
  unfoldChain: v.object({ handle, isUnfolded: flag }),
  openRun: v.object({ handle }),
  foldToDepth: v.object({ depth: v.nullable(count) }),
  setRoot: v.object({ handle: v.nullable(handle), onlyItsJsx: v.optional(flag) }),

  /** `open` lists the expanded values, each with the position of its page. */
  details: v.object({ open: v.array(v.object({ path: valuePath, offset: count })) }),
  selector: v.object({ handle }),
  needsSourceNames: v.object({ query: text }),
  agentText: v.object({ handle }),
  copyValue: v.object({ handle, path: valuePath }),
  logValue: v.object({ handle, path: valuePath, keeps: flag }),
  runGetter: v.object({ handle, path: valuePath }),
  edit: v.object({ handle, path: valuePath, text, everyMatch: flag }),
  forceFallback: v.object({ handle, isForced: flag }),
  /** Holds the boundaries around a subject. With none, it releases all of the kind. */
  forceFallbacks: v.object({ kind: v.picklist(['loading', 'error']), subject: v.nullable(subject) }),
  clearProblems: nothing,
  reload: nothing,
  exportTree: v.object({ format: v.picklist(['text', 'json']), onlyMatches: flag }),
  /** The next part of the latest long text. */
  moreText: nothing,

  outline: v.object({ subject: v.nullable(subject) }),
  scrollPageTo: v.object({ handle }),
  setPicking: v.object({ isOn: flag }),
  /** The source of the latest element that was picked with a modifier held. */
  pickedLine: nothing,
  setFlashing: v.object({ isOn: flag }),

  rules: nothing,
  addRule: v.object({ effect, subject }),
  /** Without a handle, it is for the selected nodes. */
  toggleRule: v.object({ axis: v.picklist(['visibility', 'input']), handle: v.optional(handle) }),
  changeRule: v.object({
    id: count,
    effect: v.optional(effect),
    query: v.optional(text),
    paused: v.optional(flag),
  }),
  removeRule: v.object({ id: count }),
  history: v.object({ action: v.picklist(['undo', 'redo', 'reset']) }),
  exportRules: nothing,
  importRules: v.object({ base64: text }),

  sources: nothing,
  addMapPart: v.object({ name: text, text, isFirst: flag, isLast: flag }),
}

export const requestEnvelope = v.object({ id: count, method: text, params: v.unknown() })

export type Method = keyof typeof REQUESTS
export type Params<M extends Method> = v.InferOutput<(typeof REQUESTS)[M]>
export type View = v.InferOutput<typeof view>
export type WordOptions = v.InferOutput<typeof wordOptions>
export type Subject = v.InferOutput<typeof subject>
export type ValuePath = v.InferOutput<typeof valuePath>
export type SelectionMode = v.InferOutput<typeof selectionMode>
export type Effect = v.InferOutput<typeof effect>
