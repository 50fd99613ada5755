import type { Item } from '../../fiber/item.ts'
import { outerStep, serverItemsAt, type Step } from '../../fiber/rendering/walk-renders.ts'
import { idsOf, keyOf } from '../../fiber/tree/adapter.ts'
import { ItemMap } from '../../fiber/tree/item-map.ts'
import { locate } from '../../fiber/tree/locate.ts'
import { isNode, nodeOf } from '../../fiber/tree/nodes.ts'
import type { Reason, RecordedNode } from '../model.ts'
import { TypeTable } from './type-table.ts'

/** What the recorder knows of a step while it reads a commit. */
export interface Note {
  /** The step's own node or, if it is none, the nearest above. */
  node: RecordedNode | null
  /** For a step that rendered: where in the commit its render is logged, or else the nearest above. */
  logged: number
  /** The rest is for a step that rendered. */
  reason?: Reason
  /** The render that wrote its element. */
  owner?: Step<Note> | null
  /** Whether a prop, state or context was seen to differ in content. */
  hasNewInput?: boolean
  /** Whether the page would differ without it. */
  isNeeded?: boolean
}

/** The record of each node that has rendered, and of those above it. It keeps no node alive. */
export class NodeTable {
  readonly types = new TypeTable()
  /** How many have been made. */
  count = 0
  readonly #nodes = new ItemMap<RecordedNode>()

  readonly find = (item: Item): RecordedNode | undefined => this.#nodes.get(item)

  /** The node of a step that rendered. `formerSelf` is what it replaced, if that was the same code. */
  at(inner: Step<Note>, formerSelf?: Item): RecordedNode {
    const step = outerStep(inner)
    return this.#nodes.get(step.item) ?? this.#create(step.item, this.#above(step), formerSelf)
  }

  /** The record of any mounted node, outside a commit's walk. */
  of(item: Item): RecordedNode {
    const node = nodeOf(item)
    const known = this.#nodes.get(node)
    if (known) return known
    let parent: RecordedNode | null = null
    for (const each of [...(locate(node)?.ancestors ?? []), node])
      parent = this.#nodes.get(each) ?? this.#create(each, parent)
    return parent!
  }

  below(parent: RecordedNode | null, item: Item): RecordedNode {
    return this.#nodes.get(item) ?? this.#create(item, parent)
  }

  #above(start: Step<Note>): RecordedNode | null {
    const unknown: Step<Note>[] = []
    let step = start.parent
    for (; step && !step.note && !this.#nodes.get(step.item); step = step.parent) unknown.push(step)
    let node = step && (step.note ??= { node: this.#nodes.get(step.item)!, logged: -1 }).node
    for (const each of unknown.reverse()) {
      node = this.#belowServerItems(each, node)
      if (isNode(each.item)) node = this.#create(each.item, node)
      each.note = { node, logged: -1 }
    }
    return this.#belowServerItems(start, node)
  }

  #belowServerItems(step: Step<Note>, parent: RecordedNode | null): RecordedNode | null {
    for (const item of serverItemsAt(step)) parent = this.#nodes.get(item) ?? this.#create(item, parent)
    return parent
  }

  #create(item: Item, parent: RecordedNode | null, formerSelf?: Item): RecordedNode {
    this.count++
    const type = this.types.of(item, formerSelf)
    const node = {
      type,
      parent,
      key: keyOf(item),
      ids: idsOf(item),
      renders: 0,
      avoidable: 0,
      lastReason: null,
    }
    return this.#nodes.set(item, node)
  }
}
