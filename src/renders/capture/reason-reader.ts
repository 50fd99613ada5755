import { runsAppCode } from '../../fiber/commits/diff.ts'
import type { Item } from '../../fiber/item.ts'
import { ownerFiberOf } from '../../fiber/jsx/jsx-site.ts'
import { causesOf } from '../../fiber/rendering/causes.ts'
import { visitDependencies, type DependencyLists } from '../../fiber/rendering/hook-dependencies.ts'
import { clonerOf, renderedOwnerOf } from '../../fiber/rendering/rendered-owner.ts'
import { outerStep, type Step } from '../../fiber/rendering/walk-renders.ts'
import { isSameChange, MOUNT, NO_PATHS } from '../model.ts'
import type { CauseKind, Change, Label, Reason, RecordedNode, RecordedType, Site } from '../model.ts'
import { ContentComparer, hasIdentity, shortPreviewOf, sortOf, type Verdict } from './equal-content.ts'
import { mutableReadOf, receivesMutable } from './mutable-reads.ts'
import type { NodeTable, Note } from './node-table.ts'
import { hasUnseenEffect, markNeeded } from './outcome.ts'
import type { SiteTable } from './site-table.ts'

const MAX_CHANGES = 50
const REASON_BYTES = 120
const CHANGE_BYTES = 100

/** Where in a commit a new value was first seen. */
export interface Origin {
  value: unknown
  kind: CauseKind
  name: string | Label
  maker: Step<Note> | null
  receiver: Step<Note>
  /** Set once it is compared, and reused as the value is handed down. */
  change: Change | null
  verdict: Verdict
  /** For a function that may be one of several that exist already. */
  isDoubtful: boolean
}

/** Turns the updates of one commit into reasons. It holds the app's values: drop it with the commit. */
export class ReasonReader {
  /** An estimate of the memory that its reasons take. */
  bytes = 0
  readonly comparer: ContentComparer<Origin> = new ContentComparer()
  readonly #nodes: NodeTable
  readonly #sites: SiteTable
  /** Of the render being read. */
  #isDoubtful = false
  #effects: DependencyLists[] = []

  readonly #dependencies = {
    memo: (value: unknown, lists: DependencyLists) => this.comparer.addMemo(value, lists),
    effect: (lists: DependencyLists) => void this.#effects.push(lists),
  }

  constructor(nodes: NodeTable, sites: SiteTable) {
    this.#nodes = nodes
    this.#sites = sites
  }

  /** The reason as far as the inputs show it. What the render changed on the page may overrule `avoidable`. */
  read(step: Step<Note>, node: RecordedNode): Reason {
    const { type } = node
    const { types } = this.#nodes
    const note = step.note!
    const { state, props, contexts, forcedBy, isElementNew } = causesOf(step)
    const owner = (note.owner = renderedOwnerOf(step))
    const ownerType = step.deferredBy ? this.#earlierOwnerOf(step) : typeAt(owner)
    const changes: Change[] = []
    this.#isDoubtful = false

    for (const { name, before, after } of state) {
      const label = typeof name === 'string' ? name : types.hookLabel(type, name)
      changes.push(this.#change(step, 'state', label, before, after, step, step))
    }
    for (const { name, before, after } of props) {
      const cloner = hasIdentity(after) && name !== 'ref' ? clonerOf(step, owner, name, after) : null
      changes.push(this.#change(step, 'props', name, before, after, cloner ?? owner, outerStep(step)))
    }
    for (const { context, provider, before, after } of contexts) {
      const [label, maker] = [types.contextLabel(context), provider && renderedOwnerOf(provider)]
      changes.push(this.#change(step, 'context', label, before, after, maker, provider ?? step))
    }
    if (forcedBy) {
      changes.push({ ...NO_VALUES, kind: 'state', name: forcedBy, maker: null })
      note.isNeeded = note.hasNewInput = true
    } else if (changes.length === 0)
      changes.push({ ...NO_VALUES, kind: 'parent', name: ownerType ?? 'the root', maker: ownerType })

    if (this.#effects.length > 0) this.#effects = []
    visitDependencies(step.item, this.#dependencies)
    const hasSameInputs = changes.every(isNotReal)
    if (hasSameInputs && type.hasMutableProps === undefined) {
      type.hasMutableProps = receivesMutable(step.item)
      type.mutableRead = type.isLibrary ? null : mutableReadOf(step)
    }
    const isUnseen = hasSameInputs && hasUnseenEffect(step.item, type)
    const avoidable = hasSameInputs && !this.#isDoubtful && !isUnseen
    note.reason = this.#shared(node, changes, avoidable, ownerType, isElementNew)
    // A library's effect is taken to be harmless, so only a known user's makes the renders above needed.
    if (!note.isNeeded && ((isUnseen && type.source) || this.#ranEffectOnNewValues(step))) markNeeded(step)
    return (node.lastReason = type.lastReason = note.reason)
  }

  #ranEffectOnNewValues({ item }: Step<Note>): boolean {
    return this.#effects.some(({ before, after }) =>
      after.some((value, index) => {
        const { verdict, origin } = this.comparer.compare(before[index], value, item)
        // An equal state may be set on purpose, to run the effect again: the same toast, shown twice.
        if (origin?.kind === 'state') return true
        // A function from a render with new inputs may close over them.
        return (
          verdict !== 'equal' || (typeof value === 'function' && origin?.maker?.note!.hasNewInput === true)
        )
      }),
    )
  }

  /** For an element that was written in an earlier commit, whose owner has not rendered in this one. */
  #earlierOwnerOf(step: Step<Note>): RecordedType | null {
    let owner: Item | null = ownerFiberOf(outerStep(step).item)
    for (let above = outerStep(step).parent; above && !owner; above = above.parent)
      if (runsAppCode(above.item)) owner = above.item
    return owner && this.#nodes.of(owner).type
  }

  #shared(
    node: RecordedNode,
    changes: Change[],
    avoidable: boolean,
    owner: RecordedType | null,
    isElementNew: boolean,
  ): Reason {
    for (const last of [node.lastReason, node.type.lastReason]) {
      const isAlike =
        last?.avoidable === avoidable && last.owner === owner && last.isElementNew === isElementNew
      if (isAlike && hasChanges(last, changes)) return last
    }
    if (changes.length > MAX_CHANGES) changes.sort((a, b) => Number(isNotReal(a)) - Number(isNotReal(b)))
    const kept = changes.slice(0, MAX_CHANGES)
    this.bytes += REASON_BYTES
    for (const change of kept) {
      this.bytes += bytesOf(change)
      for (const path of change.paths) this.bytes += bytesOf(path) + 2 * path.path.length
    }
    return { ...MOUNT, phase: 'update', changes: kept, avoidable, owner, isElementNew }
  }

  #change(
    step: Step<Note>,
    kind: CauseKind,
    name: string | Label,
    before: unknown,
    after: unknown,
    maker: Step<Note> | null,
    receiver: Step<Note>,
  ): Change {
    let origin: Origin = {
      value: after,
      kind,
      name,
      maker,
      receiver,
      change: null,
      verdict: 'different',
      isDoubtful: false,
    }
    if (hasIdentity(after)) origin = this.#trace(before, after, origin)
    else origin.change = realChange(origin, before, NO_PATHS)
    const change = origin.change!
    this.#isDoubtful ||= origin.isDoubtful
    if (origin.verdict === 'different') {
      step.note!.isNeeded = step.note!.hasNewInput = true
      // A render that passes on a really new value is needed, even if its own inputs look the same.
      if (kind !== 'state') markNeeded(origin.maker)
      if (kind === 'props') markNeeded(maker, step.renderedAbove)
    }
    return change.kind === kind && change.name === name ? change : { ...change, kind, name }
  }

  /** Compares a value, and finds the render that made it: a value that is handed down stays its maker's. */
  #trace(before: unknown, after: object, own: Origin): Origin {
    const comparison = this.comparer.compare(before, after, own.maker?.item, own)
    const first = own.kind === 'state' ? own : (comparison.origin ?? own)
    if (first.value === after && first.change) return first
    // It is part of an earlier value. If one component made both, its own JSX is the better line.
    const whole = first.kind !== 'state' && first.maker === own.maker ? own : first
    const origin = whole === own ? own : { ...whole, value: after, name: own.name }
    if (comparison.origin && own.kind !== 'state') comparison.origin = origin

    const maker = typeAt(origin.maker)
    // React Compiler memoizes as `useMemo` does, so its new value has a new dependency.
    origin.verdict =
      comparison.verdict === 'equal' && maker?.isCompiled && origin.kind !== 'state'
        ? 'unknown'
        : comparison.verdict
    let site: Site | null = null
    if (origin.verdict === 'equal') {
      if (whole !== own && whole.verdict === 'equal') site = whole.change?.site ?? null
      else if (whole === own) site = this.#sites.ofValue(origin, comparison.isMemoized)
      else if (whole.kind !== 'state')
        site = this.#sites.ofValue({ ...origin, kind: 'props' }, comparison.isMemoized)
    }
    if (site?.madeBy === 'helper' && typeof after === 'function') {
      const freshness = this.#sites.freshnessOf(before as object, after)
      if (freshness === 'reused') origin.verdict = 'different'
      origin.isDoubtful = freshness === 'unproven'
    }
    if (origin.verdict !== 'equal') origin.change = realChange(origin, before, comparison.paths)
    else {
      const text = shortPreviewOf(after)
      const { kind, name } = origin
      origin.change = {
        kind,
        name,
        before: text,
        after: text,
        paths: NO_PATHS,
        lookalike: sortOf(after),
        maker,
        site,
      }
    }
    return origin
  }
}

const NO_VALUES = { before: null, after: null, paths: NO_PATHS, lookalike: null, site: null }

export function typeAt(step: Step<Note> | null): RecordedType | null {
  return step && step.note!.node!.type
}

function realChange({ kind, name, value, maker }: Origin, before: unknown, paths: Change['paths']): Change {
  const [old, after] = [shortPreviewOf(before), shortPreviewOf(value)]
  // The position in a tree of elements says nothing to the user.
  const isElement = paths.length > 0 && sortOf(value as object) === 'element'
  return {
    kind,
    name,
    before: old,
    after,
    paths: isElement ? NO_PATHS : paths,
    lookalike: null,
    maker: typeAt(maker),
    site: null,
  }
}

function isNotReal({ kind, lookalike }: Change): boolean {
  return kind === 'parent' || lookalike !== null
}

function bytesOf({ before, after }: Pick<Change, 'before' | 'after'>): number {
  return CHANGE_BYTES + 2 * ((before?.length ?? 0) + (after?.length ?? 0))
}

function hasChanges(reason: Reason, changes: readonly Change[]): boolean {
  if (reason.changes.length !== changes.length) return false
  for (let index = 0; index < changes.length; index++)
    if (!isSameChange(reason.changes[index]!, changes[index]!)) return false
  return true
}
