import type { TreeAdapter } from '../../core/adapter.ts'
import { plainCursor } from '../../core/cursor.ts'
import { nextChild } from '../tree/children.ts'
import { isHost, TEXT, type Item } from '../internals.ts'

const everyItem: TreeAdapter<Item> = { child: nextChild, name: () => '' }

/** The first few of an item's topmost host items. It stops early, so it suits a node with a large subtree. */
export function firstHostsOf(start: Item, limit: number): Item[] {
  const hosts: Item[] = []
  const cursor = plainCursor(everyItem, [{ item: start, ancestors: [] }])
  for (let item; hosts.length < limit && (item = cursor.next());) {
    if (!isHost(item) && item.tag !== TEXT) continue
    hosts.push(item)
    cursor.skip()
  }
  return hosts
}
