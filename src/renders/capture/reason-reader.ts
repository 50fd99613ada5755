import type { Item } from '../../fiber/item.ts'
import {
  changedClassState,
  changedContextsAt,
  changedProps,
  nameOfForce,
  outputsOf,
  wasForced,
} from '../../fiber/rendering/changed-inputs.ts'
import { outerStep, type Step } from '../../fiber/rendering/walk-renders.ts'
import { propsOf } from '../../fiber/state/props.ts'
import { previewOf } from '../../fiber/values/preview.ts'
import type { Remount } from '../../fiber/rendering/remounts.ts'
import { renderedOwnerOf } from '../../fiber/rendering/rendered-owner.ts'
import { changedStateHooks } from '../../fiber/state/hooks/changes.ts'
import { ContentComparer } from './equal-content.ts'
import { isSameChange, updateFor } from '../model.ts'
import type { CauseKind, Change, Label, Reason, RecordedNode, RecordedType } from '../model.ts'
import type { Note } from './node-table.ts'
import type { TypeTable } from './type-table.ts'

const MAX_CHANGES = 50
const MAX_PREVIEW = 160
const REASON_BYTES = 120
const CHANGE_BYTES = 100

const REMOUNT: Reason = { phase: 'remount', changes: [], avoidable: false, remount: null }

/** Turns what differs in the renders of one commit into reasons. It holds the app's values: drop it with the commit. */
export class ReasonReader {
  /** About how much memory the reasons that it made take. */
  bytes = 0
  readonly #types: TypeTable
  readonly #comparer = new ContentComparer()
  /** A value that is handed down is compared once, and stays the work of the component that made it. */
  readonly #seen = new Map<unknown, { before: unknown; change: Change }>()

  constructor(types: TypeTable) {
    this.#types = types
  }

  ofUpdate(step: Step<Note>, node: RecordedNode): Reason {
    const { item } = step
    const { type } = node
    const changes: Change[] = []
    const owner = ownerTypeOf(step)
    for (const { name, before, after } of changedClassState(item))
      changes.push(this.#change('state', name, before, after, type))
    for (const { name, before, after } of changedStateHooks(item))
      changes.push(this.#change('state', this.#types.hookLabel(type, name), before, after, type))
    for (const { name, before, after } of changedProps(item))
      changes.push(this.#change('props', name, before, after, owner, outerStep(step).item))
    for (const { context, provider, before, after } of changedContextsAt(step)) {
      const maker = provider && ownerTypeOf(provider)
      changes.push(
        this.#change('context', this.#types.contextLabel(context), before, after, maker, provider?.item),
      )
    }
    if (changes.length === 0) {
      const isForced = wasForced(step)
      changes.push({
        kind: isForced ? 'state' : 'parent',
        name: isForced ? nameOfForce(item) : (owner ?? 'the root'),
        before: null,
        after: null,
        lookalike: null,
        maker: isForced ? null : owner,
        line: null,
      })
    }
    const told = this.#isForcedByState(item, changes)
      ? changes.map((change) => (change.kind === 'state' ? { ...change, lookalike: null } : change))
      : changes
    return (node.lastReason = type.lastReason = this.#shared(told, node))
  }

  ofRemount(step: Step<Note>, { type }: RecordedNode, { former, isRedefined, isRekeyed }: Remount): Reason {
    // A new key with new props is just another item in the same place.
    const isPointless = isRekeyed && this.#comparer.lookalikeOf(propsOf(former), propsOf(step.item)) !== null
    if (!isRedefined && !isPointless) return REMOUNT
    const by = isRedefined ? 'type' : 'key'
    const maker = ownerTypeOf(step)
    const last = type.lastReason?.remount
    if (last?.by === by && last.maker === maker) return type.lastReason!
    this.bytes += REASON_BYTES
    return (type.lastReason = { ...REMOUNT, remount: { by, maker } })
  }

  /** A library that keeps its data in a ref sets a state to a copy, to have the new data shown. */
  #isForcedByState(item: Item, changes: readonly Change[]): boolean {
    return (
      changes[0]!.kind === 'state' &&
      changes.every(({ lookalike }) => lookalike !== null) &&
      this.#comparer.lookalikeOf(...outputsOf(item)) === null
    )
  }

  #shared(changes: Change[], { lastReason, type }: RecordedNode): Reason {
    if (hasChanges(lastReason, changes)) return lastReason!
    if (hasChanges(type.lastReason, changes)) return type.lastReason!
    const isReal = ({ lookalike }: Change): number => Number(lookalike === null)
    const kept =
      changes.length > MAX_CHANGES
        ? changes.sort((a, b) => isReal(b) - isReal(a)).slice(0, MAX_CHANGES)
        : changes.slice()
    this.bytes += REASON_BYTES
    for (const { before, after } of kept)
      this.bytes += CHANGE_BYTES + 2 * ((before?.length ?? 0) + (after?.length ?? 0))
    return updateFor(kept)
  }

  #change(
    kind: CauseKind,
    name: string | Label,
    before: unknown,
    after: unknown,
    maker: RecordedType | null,
    receiver?: Item,
  ): Change {
    const hasIdentity = typeof after === 'function' || (typeof after === 'object' && after !== null)
    const seen = hasIdentity ? this.#seen.get(after) : undefined
    if (seen && seen.before === before) {
      const { change } = seen
      if (change.kind === kind && change.name === name && kind !== 'state') return change
      return { ...change, kind, name, maker: kind === 'state' ? maker : change.maker }
    }
    const lookalike = hasIdentity ? this.#comparer.lookalikeOf(before, after) : null
    const text = shortPreviewOf(after)
    const change = {
      kind,
      name,
      before: lookalike ? text : shortPreviewOf(before),
      after: text,
      lookalike,
      maker,
      line: lookalike && maker && receiver ? this.#types.jsxLine(maker, receiver, name) : null,
    }
    if (hasIdentity) this.#seen.set(after, { before, change })
    return change
  }
}

/** Whether a step's own state, reducer or store changed. */
export function hasOwnChange(step: Step): boolean {
  if (changedClassState(step.item).length + changedStateHooks(step.item).length > 0) return true
  return wasForced(step) && changedContextsAt(step).length === 0
}

function ownerTypeOf(step: Step<Note>): RecordedType | null {
  const owner = renderedOwnerOf(step)
  return owner && owner.note!.node!.type
}

function hasChanges(reason: Reason | null, changes: readonly Change[]): boolean {
  if (reason?.changes.length !== changes.length) return false
  for (let index = 0; index < changes.length; index++)
    if (!isSameChange(reason.changes[index]!, changes[index]!)) return false
  return true
}

function shortPreviewOf(value: unknown): string {
  const text = previewOf(value)
  return text.length > MAX_PREVIEW ? `${text.slice(0, MAX_PREVIEW)}…` : text
}
