import type { Start } from '../core/adapter.ts'
import { visitAll } from '../fiber/tree/visit.ts'
import { isText, type Item } from '../fiber/item.ts'
import { valueOfItem } from '../fiber/tree/item-map.ts'
import { isNode } from '../fiber/tree/nodes.ts'
import { ancestorsToShow } from './isolate.ts'
import { axisOf, type RuleRecord } from './rule.ts'

/** What the latest rule on an axis decides for one item. */
export interface Verdict {
  rule: RuleRecord
  /** The rule's index in the list. */
  order: number
  /** True to hide or disable, false to show or enable. */
  covers: boolean
}

/** Why a node is hidden or disabled: the rule, and the node that it matched. */
export interface Cause {
  rule: RuleRecord
  item: Item
}

/** The winning rule for each item. The keys are the fibers that were committed when it was made. */
export class Verdicts {
  readonly visibility = new Map<Item, Verdict>()
  readonly input = new Map<Item, Verdict>()
  /** Set if the only rule is a hide or a disable: its verdict, and its matches in tree order. */
  only: { verdict: Verdict; matches: readonly Item[] } | null = null
  private count = 0

  /** Rules must be added oldest first. */
  add(rule: RuleRecord, matches: readonly Item[], starts: readonly Start<Item>[]): void {
    const verdict = { rule, order: this.count++, covers: rule.effect === 'hide' || rule.effect === 'disable' }
    this.only = verdict.order === 0 && verdict.covers ? { verdict, matches } : null
    const ofAxis = this[axisOf(rule.effect)]
    for (const item of matches) ofAxis.set(item, verdict)
    // With no match, isolate hides nothing: a blank page would be confusing.
    if (rule.effect === 'isolate' && matches.length > 0) this.hideAllBut(new Set(matches), verdict, starts)
  }

  /** A node inside a hidden one stays hidden, whatever its own rule says. */
  hiddenBy(item: Item, ancestors: readonly Item[]): Cause | null {
    if (this.visibility.size === 0) return null
    const hidden = [...ancestors, item].findLast((each) => valueOfItem(this.visibility, each)?.covers)
    return hidden ? { rule: valueOfItem(this.visibility, hidden)!.rule, item: hidden } : null
  }

  /** Of the rules on the node and above it, the latest wins. */
  disabledBy(item: Item, ancestors: readonly Item[]): Cause | null {
    if (this.input.size === 0) return null
    let cause: Cause | null = null
    let latest = -1
    for (const each of [...ancestors, item]) {
      const verdict = valueOfItem(this.input, each)
      if (!verdict || verdict.order < latest) continue
      latest = verdict.order
      cause = verdict.covers ? { rule: verdict.rule, item: each } : null
    }
    return cause
  }

  private hideAllBut(matches: Set<Item>, shown: Verdict, starts: readonly Start<Item>[]): void {
    const ancestors = ancestorsToShow(matches, starts)
    const hidden = { ...shown, covers: true }
    for (const start of starts) {
      visitAll(start.item, true, (item) => {
        if (matches.has(item)) return undefined
        if (!isText(item) && !isNode(item)) return true
        this.visibility.set(item, ancestors.has(item) ? shown : hidden)
        return ancestors.has(item) || undefined
      })
    }
  }
}
