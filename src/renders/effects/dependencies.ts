import { clip } from '../../core/clip.ts'
import { ownValue } from '../../core/own-value.ts'
import { UNKNOWN, type EffectRun } from '../../fiber/activity/events.ts'
import { holderOf } from '../../fiber/activity/hook-info.ts'
import { isReactElement } from '../../fiber/components/elements.ts'
import type { Item } from '../../fiber/item.ts'
import { previewOf } from '../../fiber/values/preview.ts'
import { ContentComparer, hasIdentity } from '../capture/equal-content.ts'
import type { Lookalike } from '../model.ts'
import { ClosureReader } from './closures.ts'
import type { DependencyChange } from './model.ts'

const MAX_PREVIEW = 120
const MAX_CHANGES = 20
const NONE: readonly DependencyChange[] = []

export function shortPreviewOf(value: unknown): string | null {
  return value === UNKNOWN ? null : clip(previewOf(value), MAX_PREVIEW)
}

/** Finds which dependencies made a run. It holds the app's values: drop it with the commit. */
export class DependencyReader {
  readonly #comparer = new ContentComparer()
  readonly #closures = new ClosureReader()
  /** Many instances get the same value, and then share one list. */
  readonly #seen = new Map<unknown, { before: unknown; changes: readonly DependencyChange[] }>()

  changesOf(run: EffectRun): readonly DependencyChange[] {
    const { before, after } = run
    if (!before || !after) return NONE
    let changes = NONE
    for (let position = 0; position < after.length && changes.length < MAX_CHANGES; position++) {
      const [old, value] = [before[position], after[position]]
      if (Object.is(old, value)) continue
      let seen = this.#seen.get(value)
      if (!seen || seen.before !== old || seen.changes[0]!.position !== position) {
        const lookalike = hasIdentity(value) ? this.#lookalikeOf(run, old, value) : null
        const text = shortPreviewOf(value)!
        const isNeedless = !!lookalike && this.#hasSameClosures(run.hook.instance.item, old, value)
        const change = {
          position,
          before: lookalike ? text : shortPreviewOf(old)!,
          after: text,
          lookalike,
          isNeedless,
        }
        this.#seen.set(value, (seen = { before: old, changes: [change] }))
      }
      changes = changes === NONE ? seen.changes : [...changes, ...seen.changes]
    }
    return changes
  }

  /** A state, or a memo whose own dependency really changed, is not made anew by each render. */
  #lookalikeOf({ hook }: EffectRun, before: unknown, after: unknown): Lookalike | null {
    const lookalike = this.#comparer.lookalikeOf(before, after)
    const holder = lookalike && holderOf(hook.instance.item, after)
    if (!holder) return lookalike
    return holder !== 'state' && this.#isMemoUnstable(hook, ...holder) ? lookalike : null
  }

  /** For values that are equal in content, which also bounds their size. */
  #hasSameClosures(item: Item, before: unknown, after: unknown, seen = new Set<object>()): boolean {
    if (!hasIdentity(after) || before === after || seen.has(after)) return true
    seen.add(after)
    if (typeof after !== 'function') {
      const keys = isReactElement(after) ? ['props'] : Object.keys(after)
      return keys.every((key) =>
        this.#hasSameClosures(item, ownValue(before, key), ownValue(after, key), seen),
      )
    }
    // A memoized function closes over its dependencies.
    const holder = holderOf(item, after)
    if (!Array.isArray(holder) || !Array.isArray(holder[1])) return this.#closures.isUnchanged(after, item)
    return this.#comparer.lookalikeOf(...holder) !== null && this.#hasSameClosures(item, ...holder, seen)
  }

  #isMemoUnstable(hook: EffectRun['hook'], before: unknown, after: unknown, depth = 0): boolean {
    if (!Array.isArray(before) || !Array.isArray(after)) return after === null
    return after.every((value: unknown, position) => {
      if (Object.is(value, before[position])) return true
      if (depth > 4 || !this.#comparer.lookalikeOf(before[position], value)) return false
      const holder = holderOf(hook.instance.item, value)
      return !holder || (holder !== 'state' && this.#isMemoUnstable(hook, ...holder, depth + 1))
    })
  }
}
