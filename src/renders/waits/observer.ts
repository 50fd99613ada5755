import { isEmptyRoot } from '../../fiber/commits/roots.ts'
import type { Item } from '../../fiber/item.ts'
import type { Wait } from '../../fiber/suspense/wait.ts'
import { WaitTracker } from '../../fiber/suspense/wait-tracker.ts'
import { idsOf, keyOf } from '../../fiber/tree/adapter.ts'
import { isSameItem } from '../../fiber/tree/item-map.ts'
import type { Observer, ObserverHost, Root } from '../capture/observers.ts'
import type { RecordedNode } from '../model.ts'
import { MAX_WAITS, type LoggedWait } from './model.ts'

export function observeWaits(host: ObserverHost): Observer {
  /** For a node that may never mount. */
  function recordOf(item: Item, parent: RecordedNode | null): RecordedNode {
    const type = host.types.of(item)
    return { type, parent, key: keyOf(item), ids: idsOf(item), renders: 0, avoidable: 0, lastReason: null }
  }

  /** A root is in no scope before its first commit. */
  const unplaced = new Map<Wait, WeakRef<Root>>()
  const isInScope = (root: Root, nodes: readonly Item[]): boolean =>
    host.scope().some(({ item }) => item === root.current || nodes.some((node) => isSameItem(node, item)))

  function onCommit(root: Root): void {
    tracker.onCommit(root)
    for (const [wait, reference] of unplaced) {
      if (reference.deref() !== root) continue
      unplaced.delete(wait)
      const { waits } = host.log.sections
      if (waits && !isInScope(root, [])) waits.list = waits.list.filter((each) => each !== wait)
    }
  }

  const tracker = new WaitTracker({
    now: () => host.now(),
    onStart(wait, { root, nodes, mounted, boundary, waiter }) {
      if (isEmptyRoot(root)) unplaced.set(wait, new WeakRef(root))
      else if (!isInScope(root, nodes)) return false
      const waits = (host.log.sections.waits ??= { list: [], dropped: 0 })
      if (waits.list.length >= MAX_WAITS) {
        waits.dropped++
        return false
      }
      let node: RecordedNode | null = null
      let boundaryNode: RecordedNode | null = null
      for (const [index, item] of nodes.entries()) {
        node = index < mounted ? host.nodeOf(item) : recordOf(item, node)
        if (item === boundary) boundaryNode = node
      }
      const fields = { node, boundaryNode, waiter: waiter ? host.types.of(waiter) : null }
      waits.list.push(Object.assign(wait, fields) as LoggedWait)
      host.changed()
      return true
    },
    onWaiter(wait, item) {
      const node = host.nodeOf(item)
      Object.assign(
        wait,
        { node, waiter: node.type },
        node.type.kind === 'server' && { serverItem: new WeakRef(item) },
      )
      host.changed()
    },
    onChange: () => host.changed(),
  })
  return {
    onRoot: (root) => tracker.addRoot(root),
    onCommit,
    stop: () => tracker.stop(),
  }
}
