import type { Start } from '../../core/adapter.ts'
import { Cursor } from '../../core/cursor.ts'
import { plural } from '../../core/plural.ts'
import { quote } from '../../core/scanner.ts'
import { searchFirst } from '../../core/search.ts'
import { nameOf } from '../../fiber/components/names.ts'
import { isHost, type Item } from '../../fiber/item.ts'
import { isDefinedByUser, isLibraryInternal } from '../../fiber/jsx/my-code.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import { lineOf } from '../../inspector/print.ts'
import type { Answer } from './answer.ts'
import { definitionLineOf } from './node-text.ts'

interface Entry {
  item: Item
  level: number
  /** Siblings of the same name that follow it, and are left out. */
  repeats: number
}

/** Components only. Unless `all`, it leaves out libraries' and all but the first of a run of list items. */
export function outlineOf(starts: readonly Start<Item>[], depth: number, all: boolean): Answer {
  const entries: Entry[] = []
  const latest: (Entry | undefined)[] = []
  let total = 0
  const isOwnKnown = searchFirst(fiberAdapter, starts, isDefinedByUser) !== null
  const isListed = (item: Item): boolean =>
    all || (isOwnKnown ? isDefinedByUser(item) : !isLibraryInternal(item))
  // A level of -1 marks a subtree that is counted but not listed.
  const cursor = new Cursor<Item, number>(fiberAdapter, starts, () => 0)
  for (let item; (item = cursor.next());) {
    if (isHost(item)) continue
    total++
    const level = cursor.state
    if (level < 0 || !isListed(item)) continue
    const before = latest[level]
    const isRepeat =
      !all && !!before && nameOf(before.item) === nameOf(item) && isListMember(before.item, item)
    if (isRepeat) before.repeats++
    else entries.push((latest[level] = { item, level, repeats: 0 }))
    latest.length = level + 1
    cursor.state = isRepeat || level + 1 >= depth ? -1 : level + 1
  }
  const placed = new Set<string | null>()
  return {
    lead: `${plural(total, 'component')}, of which ${entries.length} are listed.`,
    lines: entries.map(({ item, level, repeats }) => {
      const place = definitionLineOf(item)
      const isNew = place !== null && !place.includes('node_modules/') && !placed.has(place)
      placed.add(place)
      const name = nameOf(item)
      const label = lineOf(item, 0).replace(name, () => quote(name))
      return `${'  '.repeat(Math.min(level, 40))}${label}${repeats > 0 ? ` and ${repeats} more` : ''}${isNew ? `  ${place}` : ''}`
    }),
  }
}

/** Two panels side by side may hold quite different things. Two keyed rows seldom do. */
function isListMember(...items: Item[]): boolean {
  return items.every((item) => fiberAdapter.key!(item) !== null)
}
