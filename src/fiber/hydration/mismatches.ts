// The page's hydration mismatches. They hold text and weak references, and so keep none of the app's nodes alive.
import { definitionOf } from '../components/component-types.ts'
import { isServerItem, type Fiber, type FiberRoot, type Item } from '../internals.ts'
import { reportChange } from '../problems/problem-log.ts'
import { sharedState } from '../shared-state.ts'
import { locate } from '../tree/locate.ts'
import type { Difference } from './compare-element.ts'

export const MAX_MISMATCHES = 100
const MAX_TEXT = 500
const MAX_COMPONENTS = 60
/** How much equal text is shown before the first difference in a long one. */
const LEAD = 100

/** How much of the server's HTML React replaced. */
export interface Discarded {
  scope: 'root' | 'boundary'
  elements: number
  pageElements: number
}

export interface Mismatch {
  /** The element, or the nearest node to a text. */
  node: WeakRef<Item>
  tag: string | null
  /** The components around it, nearest first. A name outlives its node through `definition`. */
  components: { item: WeakRef<Item>; definition: object | string }[]
  attribute: string | null
  server: string
  client: string
  nesting: [inner: string, outer: string] | null
  /** Whether a script was seen to change it before hydration. */
  isScripted: boolean
  /** Null if React kept the server's element. */
  discarded: Discarded | null
}

interface HydrationLog {
  mismatches: Mismatch[]
  /** With those past the limit. */
  total: number
  /** The roots seen from their creation. For one that hydrates, how many of its parts have yet to. */
  roots: WeakMap<FiberRoot, { pending: number } | 'client'>
  /** Hydrating roots that have yet to commit, which nothing else knows of. */
  unstarted: Set<WeakRef<FiberRoot>>
  hasHydrated?: boolean
  watchers: number
  stop?: () => void
}

let shared: HydrationLog | undefined

export function hydrationLog(): HydrationLog {
  return (shared ??= sharedState<HydrationLog>('hydration.1', () => ({
    mismatches: [],
    total: 0,
    roots: new WeakMap(),
    unstarted: new Set(),
    watchers: 0,
  })))
}

/** Call it in the commit, before effects change the DOM. Only those within the limit are read. */
export function mismatchesFrom(differences: readonly Difference[], discarded: Discarded | null): Mismatch[] {
  const earlier = hydrationLog().mismatches
  const kept = withinLimit<Mismatch | Difference>([...earlier, ...differences])
  return kept
    .filter((each) => 'read' in each)
    .map((difference) => {
      const { fiber, attribute, nesting = null, isScripted = false } = difference
      const ancestors = locate(fiber)?.ancestors ?? []
      const node = typeof fiber.memoizedProps === 'string' ? (ancestors.at(-1) ?? fiber) : fiber
      const components = ancestors.toReversed().flatMap((item) => {
        const definition = isServerItem(item) ? item.name : definitionOf(item)
        return definition ? { item: new WeakRef(item), definition } : []
      })
      const [server, client] = excerpts(...difference.read())
      return {
        node: new WeakRef(node),
        tag: tagOf(fiber) ?? ancestors.map(tagOf).findLast(Boolean) ?? null,
        components: components.slice(0, MAX_COMPONENTS),
        attribute,
        server,
        client,
        nesting,
        isScripted,
        discarded,
      }
    })
}

export function addMismatches(mismatches: readonly Mismatch[], total: number): void {
  if (total === 0) return
  const log = hydrationLog()
  log.mismatches = withinLimit([...log.mismatches, ...mismatches])
  log.total += total
  reportChange('marks')
}

/** Attributes give way to texts and elements, which are what makes React discard HTML. */
function withinLimit<Each extends { attribute: string | null }>(all: Each[]): Each[] {
  let room = MAX_MISMATCHES - all.filter(({ attribute }) => attribute === null).length
  return all.filter(({ attribute }) => attribute === null || room-- > 0).slice(0, MAX_MISMATCHES)
}

function tagOf(item: Item): string | undefined {
  const { type } = item as Fiber
  return typeof type === 'string' ? type : undefined
}

/** Cuts both at the same place, so that the first difference is in view. */
function excerpts(server: string, client: string): [string, string] {
  let same = 0
  while (same < server.length && server[same] === client[same]) same++
  const start = Math.max(server.length, client.length) > MAX_TEXT ? Math.max(0, same - LEAD) : 0
  const cut = (text: string): string =>
    (start > 0 ? '…' : '') + text.slice(start, start + MAX_TEXT) + (text.length > start + MAX_TEXT ? '…' : '')
  return [cut(server), cut(client)]
}
