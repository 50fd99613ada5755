import { clip } from '../../core/clip.ts'
import { UNKNOWN, type EffectRun } from '../../fiber/activity/events.ts'
import { holderOf } from '../../fiber/activity/hook-info.ts'
import { previewOf } from '../../fiber/values/preview.ts'
import { ContentComparer } from '../capture/equal-content.ts'
import type { Lookalike } from '../model.ts'
import type { DependencyChange } from './model.ts'

const MAX_PREVIEW = 120
const MAX_CHANGES = 20
const NONE: readonly DependencyChange[] = []

export function shortPreviewOf(value: unknown): string | null {
  return value === UNKNOWN ? null : clip(previewOf(value), MAX_PREVIEW)
}

export function hasIdentity(value: unknown): boolean {
  return typeof value === 'function' || (typeof value === 'object' && value !== null)
}

/** Tells which dependencies made a run. It holds the app's values: drop it with the commit. */
export class DependencyReader {
  readonly #comparer = new ContentComparer()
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
        const change = { position, before: lookalike ? text : shortPreviewOf(old)!, after: text, lookalike }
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
