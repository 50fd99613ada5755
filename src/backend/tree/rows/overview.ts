// A whole app does not fit on a screen. So the tree starts with the largest parts of the page open, and the rest closed.
import { nameOf } from '../../../fiber/components/names.ts'
import { domOf, firstHostsOf } from '../../../fiber/dom/host-nodes.ts'
import type { Item } from '../../../fiber/item.ts'
import { isDefinedByUser } from '../../../fiber/jsx/my-code.ts'
import { keyOf } from '../../../fiber/tree/adapter.ts'
import { ItemMap } from '../../../fiber/tree/item-map.ts'
import { locate } from '../../../fiber/tree/locate.ts'
import type { Folds } from './folds.ts'
import { COLLAPSED, HAS_CHILDREN } from './node-list.ts'
import { RowIndex } from './row-index.ts'
import type { ViewSpec } from '../search/view-walk.ts'

const HOSTS_MEASURED = 8
/** A node that covers this much of the window is a new page or a dialog. */
const LARGE_SHARE = 0.15
/** A closed row with only a library's names, such as `Box`, says nothing of what is in it. */
const WEIGHT_OF_LIBRARY_ROW = 4

/** Rows that open together: a single one, or the items of a list. */
interface Branch {
  nodes: Item[]
  area: number
  weight: number
}

/**
 * Expands the rows that have no fold state yet, largest first, until they fill the screen. The state is kept, so that
 * rows do not open and close as the app runs.
 */
export function suggestFolds(spec: ViewSpec, folds: Folds, screenRows: number): void {
  // Bounds each walk, so that the cost does not grow with the app.
  const limit = 2 * screenRows
  let index = new RowIndex(spec, folds, limit)
  let waiting = undecidedBranches(index, folds)
  let room = screenRows - index.items.length
  if (waiting.some(({ area }) => area > LARGE_SHARE * innerWidth * innerHeight)) {
    // Smaller parts filled the screen while the page loaded. Start again, unless the user has already folded rows.
    if (folds.hasChoices) room = Math.max(room, screenRows / 2)
    else {
      folds.suggested = new ItemMap()
      index = new RowIndex(spec, folds, limit)
      waiting = undecidedBranches(index, folds)
      room = screenRows - index.items.length
    }
  }

  const suggest = ({ nodes }: Branch, isOpen: boolean): void =>
    nodes.forEach((node) => folds.suggested!.set(node, isOpen))
  while (waiting.length > 0 && room > 0) {
    const branch = waiting.sort((a, b) => b.area * b.weight - a.area * a.weight).shift()!
    suggest(branch, true)
    const starts = branch.nodes.flatMap((node) => locate(node) ?? [])
    const opened = new RowIndex({ ...spec, starts }, folds, limit)
    const added = opened.items.length - starts.length
    // A long list is better than a screen that is mostly empty.
    if (added > room && (room < screenRows / 2 || starts.length > 1)) suggest(branch, false)
    else if ((room -= added) > 0) waiting.push(...undecidedBranches(opened, folds))
  }
}

/** Also marks them as collapsed, which they stay unless the caller expands them. */
function undecidedBranches(index: RowIndex, folds: Folds): Branch[] {
  const branches = new Map<string | number, Branch>()
  index.flags.forEach((flags, row) => {
    if (!(flags & COLLAPSED && flags & HAS_CHILDREN)) return
    const members = index.membersOf(row)
    const node = members.at(-1)!
    if (folds.isDecided(node)) return
    folds.suggested!.set(node, false)
    const key = keyOf(members[0]!) === null ? row : `${index.parents[row]} ${nameOf(members[0]!)}`
    const weight = members.some(isDefinedByUser) ? 1 : WEIGHT_OF_LIBRARY_ROW
    const branch = branches.get(key) ?? branches.set(key, { nodes: [], area: 0, weight }).get(key)!
    branch.nodes.push(node)
    branch.area = Math.max(branch.area, areaOf(node))
  })
  return [...branches.values()]
}

/** 0 where there is no layout. Such rows open level by level. */
function areaOf(node: Item): number {
  let area = 0
  for (const host of firstHostsOf(locate(node)?.item ?? node, HOSTS_MEASURED)) {
    const dom = domOf(host)
    if (dom?.nodeType === 1) area += areaOfElement(dom as Element)
  }
  return area
}

function areaOfElement(element: Element, levels = 2): number {
  const { width, height } = element.getBoundingClientRect()
  if (width * height > 0 || levels === 0) return Math.min(width, innerWidth) * Math.min(height, innerHeight)
  // It may have `display: contents`, or only children that are positioned.
  let area = 0
  let child = element.firstElementChild
  for (let count = 0; child && count < HOSTS_MEASURED; count++, child = child.nextElementSibling)
    area += areaOfElement(child, levels - 1)
  return area
}
