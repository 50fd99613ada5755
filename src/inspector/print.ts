import type { Start } from '../core/adapter.ts'
import { Cursor } from '../core/cursor.ts'
import { quote } from '../core/scanner.ts'
import { searchAll, type Criterion } from '../core/search.ts'
import { fiberAdapter, idsOf } from '../fiber/tree/adapter.ts'
import type { Item } from '../fiber/item.ts'
import { nameOf } from '../fiber/components/names.ts'
import { isReactId } from '../fiber/tree/generated-ids.ts'

/** A node's line in a printed tree. An id that React made up is left out, as it would unsettle a snapshot. */
export function lineOf(item: Item, level: number): string {
  const id = idsOf(item).find((each) => !isReactId(each))
  return `${'  '.repeat(level)}${nameOf(item)}${id === undefined ? '' : `#${quote(id)}`}`
}

/** A line for each match, or for each node, indented under the nearest line above it in the tree. */
export function printTree(starts: readonly Start<Item>[], criterion?: Criterion<Item>): string {
  const matches = criterion && new Set(searchAll(fiberAdapter, starts, criterion))
  const lines = starts.flatMap(({ item, exclusive }) => (exclusive ? lineOf(item, 0) : []))
  const cursor = new Cursor<Item, number>(fiberAdapter, starts, ({ exclusive }) => (exclusive ? 1 : 0))
  for (let item; (item = cursor.next());)
    if (!matches || matches.has(item)) lines.push(lineOf(item, cursor.state++))
  return lines.join('\n')
}
