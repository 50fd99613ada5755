// Judges renders by what they did. One that changed the page was needed, and so were those that alone caused it.
import type { Item } from '../../fiber/item.ts'
import { changedProps } from '../../fiber/rendering/causes.ts'
import { hasRef, runsEffectEveryRender } from '../../fiber/rendering/hook-dependencies.ts'
import { codeOf } from '../../fiber/rendering/remounts.ts'
import type { Step } from '../../fiber/rendering/walk-renders.ts'
import { propsOf } from '../../fiber/state/props.ts'
import type { Reason, RecordedType } from '../model.ts'
import { hasIdentity, type ContentComparer } from './equal-content.ts'
import { keptObjectsOf } from './mutable-reads.ts'
import type { Note } from './node-table.ts'

/** Marks renders as needed, and with them each that they would not have happened without. */
export function markNeeded(...steps: (Step<Note> | null)[]): void {
  for (let step; (step = steps.pop()) !== undefined;) {
    const note = step?.note
    if (!step || !note || note.isNeeded) continue
    note.isNeeded = true
    const changes = note.reason?.changes ?? []
    if (changes.some(({ kind }) => kind === 'state')) continue
    if (changes.some(({ kind }) => kind !== 'context') || note.reason?.isElementNew)
      steps.push(step.renderedAbove, note.owner ?? null)
    for (const { maker } of changes) {
      let above = maker && step.renderedAbove
      while (above && above.note!.node!.type !== maker) above = above.renderedAbove
      steps.push(above)
    }
  }
}

/** Whether a DOM element or text has anything new, its handlers included. Its child elements have their own fibers. */
export function hasNewContent(host: Item, renderer: Item, comparer: ContentComparer<unknown>): boolean {
  const props = propsOf(host)
  if (!hasIdentity(props)) return true
  return changedProps(host).some(({ name, before, after }) =>
    name === 'children'
      ? isText(before) || isText(after)
      : comparer.compare(before, after, renderer).verdict !== 'equal',
  )
}

/** A render's reason once its commit has been read to the end. */
export function finalReasonOf({ reason, isNeeded, hasNewInput }: Note): Reason {
  if (!isNeeded || hasNewInput || reason!.phase !== 'update') return reason!
  return (reason!.needed ??= { ...reason!, avoidable: false, isNeeded: true })
}

/**
 * Whether a component has an effect that runs after every render, and something mutable that the effect could read.
 * What such an effect does cannot be observed.
 */
export function hasUnseenEffect(item: Item, type: RecordedType): boolean {
  if (type.isLibrary) return false
  type.callsEffects ??= /\buse(?:Layout)?Effect\b|\bcomponentDidUpdate\b/.test(codeOf(item))
  return type.callsEffects && runsEffectEveryRender(item) && (hasRef(item) || keptObjectsOf(item).length > 0)
}

function isText(child: unknown): boolean {
  return typeof child === 'string' || typeof child === 'number' || typeof child === 'bigint'
}
