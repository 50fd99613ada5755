import { depthBelow, plainCursor } from '../../../core/cursor.ts'
import { fiberAdapter } from '../../../fiber/tree/adapter.ts'
import type { Item } from '../../../fiber/item.ts'
import { indexOfItem } from '../../../fiber/tree/item-map.ts'
import { locate, type Location } from '../../../fiber/tree/locate.ts'
import { nameOf } from '../../../fiber/components/names.ts'
import type { Params, SelectionMode } from '../../../bridge/requests.ts'
import type { Workspace } from '../../workspace.ts'
import { COLLAPSED, HAS_CHILDREN } from '../rows/node-list.ts'

/** Makes a node active, and scrolls to its row. */
export function goTo({ view, selection, viewport }: Workspace, item: Item, mode: SelectionMode): void {
  const location = locate(item)
  if (!location) return
  const { root } = view
  if (root && ![...location.ancestors, location.item].includes(root.item)) view.setRoot(null)
  else if (!view.isInOwnerView(location.item)) view.setRoot(null)
  view.unfoldTo(location)
  selection.select(location.item, mode, view.index)
  viewport.reveal(location.item)
}

/** The active node's row or, if that is folded or filtered away, the nearest above it. -1 if there is none. */
export function nearestRow({ view, selection }: Workspace): number {
  const { active } = selection
  for (const item of active ? [...active.ancestors, active.item].reverse() : []) {
    const row = view.index.rowOf(item)
    if (row >= 0) return row
  }
  return -1
}

export function move(workspace: Workspace, { to, mode }: Params<'move'>): void {
  const { view, selection } = workspace
  const { index } = view
  const { items, parents, flags, steps } = index
  const row = nearestRow(workspace)
  let target: Item | undefined

  if (to === 'nextMatch' || to === 'previousMatch') {
    const current = indexOfItem(steps, selection.active?.item)
    target = steps.at(to === 'nextMatch' ? (current + 1) % steps.length : Math.max(current, 0) - 1)
  } else if (to === 'last') target = index.nodeAt(items.length - 1)
  else if (to === 'first' || row < 0) target = index.nodeAt(0)
  else if (typeof to === 'number')
    target = index.nodeAt(Math.max(0, Math.min(row + Math.round(to), items.length - 1)))
  else {
    const isBranch = (flags[row]! & HAS_CHILDREN) !== 0
    const isOpen = (flags[row]! & COLLAPSED) === 0
    const location = locate(items[row]!)
    if (location && isBranch && isOpen !== (to === 'in')) return fold(workspace, location, !isOpen, 'node')
    target = to === 'out' ? index.nodeAt(parents[row]!) : isBranch ? index.nodeAt(row + 1) : undefined
  }
  if (target) goTo(workspace, target, mode)
}

/** Goes to the next row whose name starts with the prefix. A longer prefix may match the current row. */
export function typeAhead(workspace: Workspace, prefix: string): void {
  const { index } = workspace.view
  const { length } = index.items
  const begins = (item: Item): boolean => nameOf(item).toLowerCase().startsWith(prefix.toLowerCase())
  const from = Math.max(0, nearestRow(workspace) + (prefix.length === 1 ? 1 : 0))
  for (let step = 0; step < length; step++) {
    const item = index.membersOf((from + step) % length).find(begins)
    if (item) return goTo(workspace, item, 'only')
  }
}

export function fold(
  { view }: Workspace,
  location: Location,
  isOpen: boolean,
  reach: Params<'fold'>['reach'],
): void {
  if (reach === 'subtree') {
    const cursor = plainCursor(fiberAdapter, [location])
    for (let item; (item = cursor.next());) view.fold(item, cursor.depth, isOpen)
    return
  }
  const { index } = view
  const own = index.rowOf(location.item)
  const rows =
    reach === 'node'
      ? [own]
      : index.parents.flatMap((parent, row) => (parent === index.parents[own] ? row : []))
  // The rows below a chain are the children of its innermost node.
  const items = rows.map((row) => index.membersOf(row).at(-1) ?? location.item)
  for (const item of items) view.fold(item, depthBelow(fiberAdapter, locate(item)?.ancestors ?? []), isOpen)
}
