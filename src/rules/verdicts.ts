import type { Start } from '../core/adapter.ts'
import { visitAll } from '../fiber/dom/host-nodes.ts'
import { isText, type Item } from '../fiber/item.ts'
import { valueOfItem } from '../fiber/tree/item-map.ts'
import { isNode } from '../fiber/tree/nodes.ts'
import { itemsHolding } from './holders.ts'
import { axisOf, type RuleRecord } from './rule.ts'

/** What the latest rule of an axis says of one item. */
export interface Ruling {
  rule: RuleRecord
  /** The rule's place in the list. */
  order: number
  /** True to hide or disable, false to show or enable. */
  covers: boolean
}

/** Why a node is hidden or disabled: the rule, and the node that it matched. */
export interface Cause {
  rule: RuleRecord
  item: Item
}

/** Which rule has the last word on each item. The keys are the fibers that were committed when it was made. */
export class Verdicts {
  readonly visibility = new Map<Item, Ruling>()
  readonly input = new Map<Item, Ruling>()
  /** While there is just one rule, and it only covers its matches: that rule's ruling, and those in tree order. */
  only: { ruling: Ruling; matches: readonly Item[] } | null = null
  private count = 0

  /** Rules must be added oldest first. */
  add(rule: RuleRecord, matches: readonly Item[], starts: readonly Start<Item>[]): void {
    const ruling = { rule, order: this.count++, covers: rule.effect === 'hide' || rule.effect === 'disable' }
    this.only = ruling.order === 0 && ruling.covers ? { ruling, matches } : null
    const rulings = this[axisOf(rule.effect)]
    for (const item of matches) rulings.set(item, ruling)
    // With nothing to isolate, a blank page would only puzzle.
    if (rule.effect === 'isolate' && matches.length > 0) this.hideAllBut(new Set(matches), ruling, starts)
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
      const ruling = valueOfItem(this.input, each)
      if (!ruling || ruling.order < latest) continue
      latest = ruling.order
      cause = ruling.covers ? { rule: ruling.rule, item: each } : null
    }
    return cause
  }

  private hideAllBut(matches: Set<Item>, shown: Ruling, starts: readonly Start<Item>[]): void {
    const onTheWay = itemsHolding(matches, starts)
    const hidden = { ...shown, covers: true }
    for (const start of starts) {
      visitAll(start.item, true, (item) => {
        if (matches.has(item)) return undefined
        if (!isText(item) && !isNode(item)) return true
        this.visibility.set(item, onTheWay.has(item) ? shown : hidden)
        return onTheWay.has(item) || undefined
      })
    }
  }
}
