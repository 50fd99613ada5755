import type { Start } from '../core/adapter.ts'
import { plainCursor } from '../core/cursor.ts'
import { testsIn } from '../core/query.ts'
import { quote } from '../core/scanner.ts'
import { formerNamesOf, nameOf } from '../fiber/components/names.ts'
import type { Item } from '../fiber/item.ts'
import { fiberAdapter } from '../fiber/tree/adapter.ts'
import { parseReactQuery } from '../fiber/tree/filters.ts'

export interface NearName {
  /** A name in the query that no node has. */
  missing: string
  /** One in the tree that is like it. */
  name: string
  /** The query with the one in place of the other. */
  query: string
}

export interface NamesInUse {
  present: Set<string>
  /** Those that nodes had before, and still answer to. */
  former: Set<string>
}

const MAX_MISSING = 2
const MAX_NEAR = 3
const MAX_LENGTH = 100

/** What a query that matches nothing may have meant, likeliest first. A malformed one gets no answer. */
export function nearNamesFor(query: string, among: readonly Start<Item>[] | NamesInUse): NearName[] {
  const asked = new Set(namesIn(query))
  if (asked.size === 0) return []
  const { present, former } = 'present' in among ? among : namesInUse(among)
  for (const name of former) asked.delete(name)
  return [...asked]
    .filter((name) => !present.has(name) && name.length <= MAX_LENGTH)
    .slice(0, MAX_MISSING)
    .flatMap((missing) =>
      nearest(missing, present).map((name) => ({ missing, name, query: replaced(query, missing, name) })),
    )
    .filter((each) => each.query !== query)
}

function namesInUse(starts: readonly Start<Item>[]): NamesInUse {
  const names: NamesInUse = { present: new Set(), former: new Set() }
  const cursor = plainCursor(fiberAdapter, starts)
  for (let item; (item = cursor.next());) {
    names.present.add(nameOf(item))
    for (const name of formerNamesOf(item)) names.former.add(name)
  }
  return names
}

function namesIn(query: string): string[] {
  try {
    return testsIn(parseReactQuery(query)).flatMap((test) =>
      test.type === 'name' || test.type === 'extends' || test.type === 'like' ? test.value : [],
    )
  } catch {
    return []
  }
}

/** The word may also stand in a prop's value or a text, so each place is tried, and the parser says if it is a name. */
function replaced(query: string, missing: string, name: string): string {
  const word = missing.replace(/[^\w]/g, '\\$&')
  const count = (text: string, wanted: string): number =>
    namesIn(text).filter((each) => each === wanted).length
  const places = [...query.matchAll(new RegExp(`"${word}"|'${word}'|${word}`, 'g'))].slice(0, 20)
  for (const { 0: found, index } of places.reverse()) {
    const changed = query.slice(0, index) + quote(name) + query.slice(index + found.length)
    if (count(changed, name) > count(query, name) && count(changed, missing) < count(query, missing))
      query = changed
  }
  return query
}

function nearest(name: string, names: Iterable<string>): string[] {
  return [...names]
    .filter((other) => other.length <= MAX_LENGTH)
    .map((other) => ({ other, distance: distanceOf(name, other) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance || a.other.length - b.other.length)
    .slice(0, MAX_NEAR)
    .map(({ other }) => other)
}

/** First come the changes that tools make to a name, then slips of the hand, then longer names. */
function distanceOf(name: string, other: string): number {
  const [a, b] = [name.toLowerCase(), other.toLowerCase()]
  if (a === b) return 0
  if (coreOf(a) === coreOf(b)) return 0.5
  const allowed = Math.min(Math.floor((a.length + 1) / 4), 2)
  const edits = Math.abs(a.length - b.length) <= allowed ? editDistance(a, b) : Infinity
  if (edits <= allowed) return edits
  return a.length >= 3 && other.includes(name.charAt(0).toUpperCase() + name.slice(1)) ? 3 : Infinity
}

/** `row` for `row2`, `row$1`, `_row`, `connect(row)` and `row.provider`. */
function coreOf(name: string): string {
  return name.replace(/^.*\(|\)+$/g, '').replace(/^_+|(?<=..)\$?\d+$|\.(?:provider|consumer)$/g, '')
}

/** Two letters that are swapped count as one edit. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, index) => index)]
  for (let i = 1; i <= a.length; i++) {
    const [above, row] = [rows[i - 1]!, [i]]
    for (let j = 1; j <= b.length; j++) {
      const swapped =
        i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2]![j - 2]! + 1 : Infinity
      row.push(
        Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]), swapped),
      )
    }
    rows.push(row)
  }
  return rows.at(-1)!.at(-1)!
}
