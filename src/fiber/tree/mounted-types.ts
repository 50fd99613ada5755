import type { Start } from '../../core/adapter.ts'
import { isServerItem, type Item } from '../internals.ts'
import { waitingComponents } from '../suspense/suspensions.ts'
import { visitAll } from './visit.ts'

/**
 * One item for each component type below the starts that is not in `seen`, and each Server Component that has run
 * again. It adds them to `seen`. With `changedOnly`, it skips the subtrees that the latest commit reused.
 */
export function itemsOfUnseenTypes(
  starts: readonly Start<Item>[],
  seen: WeakSet<object>,
  changedOnly = false,
): Item[] {
  const found: Item[] = []
  for (const top of [...starts.map(({ item }) => item), ...waitingComponents()]) {
    visitAll(top, true, (item) => {
      const type = (isServerItem(item) ? item.info : item.type) as object
      if (Object(type) === type && !seen.has(type)) {
        seen.add(type)
        found.push(item)
      }
      return changedOnly && !isServerItem(item) && item.child === item.alternate?.child ? undefined : true
    })
  }
  return found
}
