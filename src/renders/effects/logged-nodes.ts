import type { Instance, RemovedNode } from '../../fiber/activity/events.ts'
import type { Item } from '../../fiber/item.ts'
import { findAllItems } from '../../fiber/tree/find-all.ts'
import { hasItem } from '../../fiber/tree/item-map.ts'
import { locate } from '../../fiber/tree/locate.ts'
import { isNode, nodeOf } from '../../fiber/tree/nodes.ts'
import type { ObserverHost } from '../capture/observers.ts'
import type { RecordedNode } from '../model.ts'

/** The recording's node for an instance or a removed fiber. Null for one outside its scope or its target. */
export class LoggedNodes {
  readonly #host: ObserverHost
  readonly #ofInstance = new WeakMap<Instance, RecordedNode>()
  readonly #ofRemoved = new WeakMap<RemovedNode, RecordedNode | null>()
  /** What matched the target at the start. Later matches are those that the recorder logs a render of. */
  readonly #matches: WeakSet<Item> | null
  readonly #inScope = new WeakMap<Item, boolean>()

  constructor(host: ObserverHost) {
    this.#host = host
    const { criterion, scope } = host
    this.#matches = criterion ? new WeakSet(findAllItems(scope(), criterion, (item) => item)) : null
  }

  ofInstance(instance: Instance): RecordedNode | null {
    let node = this.#ofInstance.get(instance) ?? null
    if (node) return node
    if (instance.removed) node = this.ofRemoved(instance.removed)
    else if (!this.#accepts((node = this.#host.nodeOf(instance.item)), instance.item, instance.item))
      return null
    if (node) this.#ofInstance.set(instance, node)
    return node
  }

  /** For what a `memo` wraps, it is the memo's node. */
  ofRemoved(removed: RemovedNode): RecordedNode | null {
    const node = this.#recordOf(removed)
    return node && this.#accepts(node, removed.item, removed.from) ? node : null
  }

  #recordOf(removed: RemovedNode): RecordedNode | null {
    const unknown: RemovedNode[] = []
    let known: RemovedNode | null = removed
    for (; known && !this.#ofRemoved.has(known); known = known.parent) unknown.push(known)
    let node = known ? this.#ofRemoved.get(known)! : this.#nodeAround(removed.from)
    for (const each of unknown.reverse()) {
      if (isNode(each.item)) {
        node = this.#host.removedNodeOf(each.item, node)
        if (each.ids) node.ids = each.ids
      }
      this.#ofRemoved.set(each, node)
    }
    return node
  }

  #nodeAround(item: Item): RecordedNode | null {
    const around = isNode(item) ? item : locate(item)?.ancestors.at(-1)
    return around ? this.#host.nodeOf(around) : null
  }

  #accepts(node: RecordedNode, item: Item, mounted: Item): boolean {
    if (node.renders > 0) return true
    if (this.#matches) return hasItem(this.#matches, nodeOf(item))
    let isInScope = this.#inScope.get(mounted)
    if (isInScope === undefined) {
      const starts = this.#host.scope()
      const path = locate(mounted)?.path ?? []
      // A root that has been emptied is in no scope any more.
      isInScope = path.length === 1 || starts.some((start) => path.some((each) => each === start.item))
      this.#inScope.set(mounted, isInScope)
    }
    return isInScope
  }
}
