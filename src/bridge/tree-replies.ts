import * as v from 'valibot'
import { count, flag, list, nodeLink, sourceLine, text } from './reply-parts.ts'
import { MAX_ROWS_IN_VIEW } from './requests.ts'

// Schemas for the tree's rows, and for the problems shown in them.

/** Where a node's state comes from. `lifted` is a rule that shows or enables it. */
export const cause = v.nullable(v.picklist(['rule', 'ancestor', 'app', 'lifted']))
/** What a node renders: DOM, nothing at all, or another renderer's output. */
export const reach = v.picklist(['dom', 'none', 'foreign'])

const problemCounts = v.object({ errors: count, warnings: count })

/** The other nodes that a row holds: a chain of wrappers, and their children that have no DOM. */
const folded = v.object({
  /** The outermost, which stays the same whichever is selected. */
  head: count,
  /** Those of the chain that the row names, outermost first. Its own node is one. */
  named: list(nodeLink, 8),
  /** The first id in the chain, and the node whose name it follows. */
  id: v.nullable(v.object({ text, after: count })),
  /** Of the outermost and the innermost. */
  depths: v.tuple([count, count]),
  unnamed: count,
  summary: text,
  ownWithoutDom: list(nodeLink, 8),
  /** The other nodes' render counts in the latest recording, highest first. */
  renders: list(v.object({ name: text, count, avoidable: count }), 12),
  /** The rules on nodes that have no DOM, such as "hide Tracker". */
  rules: list(text, 8),
})

const marks = v.object({
  own: problemCounts,
  /** In the nodes below that have no row. */
  inside: problemCounts,
  /** Such as "Invoice threw", or "suspended". */
  labels: list(v.object({ text, isError: flag }), 8),
  isCompiled: flag,
})

export const row = v.object({
  handle: count,
  name: text,
  kind: text,
  id: v.nullable(text),
  /** A key that is only its index in a list. */
  indexKey: v.optional(text),
  depth: count,
  /** Its nesting among the rows, from 1. */
  level: count,
  position: count,
  siblings: count,
  /** Null for a leaf. */
  isOpen: v.nullable(flag),
  isMatch: flag,
  isSelected: flag,
  hidden: cause,
  disabled: cause,
  reach,
  /** For `hidden` and for `disabled`: the folded node whose rule it is, if not the row's own. */
  toggled: list(v.nullable(nodeLink), 2),
  /** What rules do to nodes inside that have no row: collapsed, filtered out or far down a list. */
  ruledInside: list(v.picklist(['hidden', 'disabled']), 2),
  /** How many like rows after this one are left out. */
  omitted: v.optional(count),
  /** The props that the query tests. */
  tested: list(v.object({ name: text, preview: text }), 8),
  /** In the latest recording. Null if it did not render. */
  renders: v.nullable(v.object({ count, avoidable: count })),
  folded: v.optional(folded),
  /** Set on the first row of a chain that the user has unfolded. */
  canRefold: v.optional(flag),
  marks: v.optional(marks),
})

export const rows = v.object({
  total: count,
  start: count,
  rows: list(row, MAX_ROWS_IN_VIEW * 2),
  /** The running total of scroll adjustments, in rows. */
  drift: v.pipe(v.number(), v.finite()),
  /** The row with the keyboard focus. */
  activeIndex: v.nullable(count),
})

/** How many boundaries of a kind the panel holds on their fallbacks. Null where React cannot do that. */
const forcedCount = v.nullable(count)

const problem = v.object({
  level: v.picklist(['error', 'warning']),
  /** False for what a boundary has caught, which cannot be cleared. */
  isLogged: flag,
  /** `handle` is that of the element, while it is mounted. */
  mismatch: v.optional(
    v.object({ server: text, client: text, source: v.nullable(sourceLine), handle: v.nullable(count) }),
  ),
  headline: text,
  message: text,
  frames: list(v.object({ name: text, source: sourceLine, isLibrary: flag }), 30),
})

export const treeStatus = {
  /** Whether "My code" is on, by the user's choice or by default. */
  onlyOwnCode: flag,
  /** How many components that leaves out. */
  libraryComponents: count,
  /** Whether the view is of the root's own JSX. */
  isOwnerView: flag,
  problems: problemCounts,
  /** Listed only under a search for `:error` or `:warning`. */
  problemsWithoutNode: list(problem, 160),
  /** The error that no boundary caught, if it has left the page empty. */
  crash: v.nullable(text),
  /** `note` and `outlined` are set during a search for `:mismatch`. */
  hydration: v.object({ isMissed: flag, note: v.nullable(text), offersReload: flag, outlined: count }),
  forced: v.object({ loading: forcedCount, error: forcedCount }),
}

/** The nearest boundary of a kind. Null if there is none, or React cannot force it. */
const boundary = v.nullable(v.object({ handle: count, isForced: flag }))

export const treeDetails = {
  /** The JSX that made the node. */
  usedAt: v.nullable(sourceLine),
  /** Nearest first, each with the line in it that led to the node. Null in a production build. */
  owners: v.nullable(
    list(v.object({ ...nodeLink.entries, source: v.nullable(sourceLine), isLibrary: flag }), 200),
  ),
  /** Whether there can be a view of its own JSX. */
  canOwn: flag,
  isCompiled: flag,
  problems: list(problem, 150),
  suspense: boundary,
  errorBoundary: boundary,
}

export type ProblemCounts = v.InferOutput<typeof problemCounts>
