import type { Start } from '../../core/adapter.ts'
import type { Query } from '../../core/query.ts'
import { searchAll } from '../../core/search.ts'
import { isHoisted, isHost, type Item } from '../../fiber/item.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import {
  composedContains,
  fiberOfDom,
  isDomElement,
  nodeField,
  UI_ATTRIBUTE,
} from '../../fiber/dom/dom-links.ts'
import { domOf, firstHostsOf } from '../../fiber/dom/host-nodes.ts'
import { findMissedRoots } from '../../fiber/commits/commits.ts'
import { hydrationCoverage } from '../../fiber/hydration/coverage.ts'
import { requireHydrationSeen } from '../../fiber/hydration/wording.ts'
import { visitAll } from '../../fiber/tree/visit.ts'
import { parseReactQuery } from '../../fiber/tree/filters.ts'
import { locate } from '../../fiber/tree/locate.ts'
import { createScope } from '../../fiber/tree/scope.ts'
import { queryNeeds } from '../../fiber/filter-declarations.ts'
import { followOrigins, readHooksForQueries, type QueryReading } from '../../sources/index.ts'

let isFollowingOrigins = false
let hookReading: QueryReading | undefined

/** The elements of a query's matches in `root`: the document, or what the locator before this one found. */
export function queryAll(root: Node, text: string, sourceNames: boolean): Element[] {
  const query = parse(text)
  if (text.includes(':mismatch')) {
    findMissedRoots()
    // Playwright waits for a match, but not after an error.
    if (hydrationCoverage() !== 'pending') requireHydrationSeen(query)
  }
  // A context has its variable's name only in the source, in any build.
  const needsOrigins = sourceNames || text.includes(':context(')
  if (needsOrigins && !isFollowingOrigins) followOrigins(createScope())
  isFollowingOrigins ||= needsOrigins
  const reading = queryNeeds(query, 'hookNames') ? (hookReading ??= readHooksForQueries()) : undefined

  const own = locateDomNode(root)
  const isAnchored = query.some(([first]) => first!.direct)
  const starts = own && isAnchored ? [{ ...own, exclusive: true }] : startsIn(root)
  const matches = searchAll(fiberAdapter, starts, query).filter((item) => item !== own?.item)
  // Playwright retries. Until the hooks are read, `:not(:state(open))` would find the wrong elements.
  if (reading?.isBehind()) return []
  return [...new Set(matches.flatMap(elementsOf))]
}

function parse(text: string): Query {
  try {
    return parseReactQuery(text)
  } catch (error) {
    const message = `Malformed selector react=${text.slice(0, 200)}. ${(error as Error).message}`
    // Playwright prints the stack, which here is only minified noise.
    throw Object.assign(new Error(message), { stack: message })
  }
}

/**
 * Unlike `node.elements` it leaves out a portal below an element, and what React hoists into the head.
 * A row would otherwise break Playwright's strict mode whenever its tooltip is open.
 */
function elementsOf(match: Item): Element[] {
  return firstHostsOf(match, Infinity)
    .map((host) => (isHoisted(host) && host !== match ? null : domOf(host)))
    .filter(isDomElement)
    .filter(
      (element) => nodeField(element, 'ownerDocument') === document && nodeField(element, 'isConnected'),
    )
}

function locateDomNode(node: Node): Start<Item> | null {
  const fiber = fiberOfDom(node)
  return fiber ? locate(fiber) : null
}

/** The topmost nodes that render only inside `root`. It searches the DOM, as a portal can come from anywhere. */
function startsIn(root: Node): Start<Item>[] {
  const starts = new Map<Item, Start<Item>>()
  const covered = new Set<Node | null>()
  for (const element of elementsIn(root)) {
    const location = covered.has(element) ? null : locateDomNode(element)
    if (!location) continue
    const path = [...location.ancestors, location.item]
    while (path.length > 1 && rendersOnlyIn(root, path.at(-2)!)) path.pop()
    const item = path.pop()!
    starts.set(item, { item, ancestors: path })
    visitAll(item, true, (each) => !!covered.add(domOf(each)))
  }
  return [...starts.values()].filter(({ ancestors }) => !ancestors.some((each) => starts.has(each)))
}

function rendersOnlyIn(root: Node, item: Item): boolean {
  if (root === document) return true
  const isInside = (host: Item): boolean => isHoisted(host) || composedContains(root, domOf(host))
  // The first two settle it for a long list, of which `root` is one row.
  return !isHost(item) && [2, Infinity].every((limit) => firstHostsOf(item, limit).every(isInside))
}

/** In document order, `root` and open shadow roots included. */
function* elementsIn(root: Node): Generator<Node> {
  const walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT)
  for (let node: Node | null = root; node; node = walker.nextNode()) {
    yield node
    const { shadowRoot } = node as Element
    if (shadowRoot instanceof ShadowRoot && !(node as Element).hasAttribute(UI_ATTRIBUTE))
      yield* elementsIn(shadowRoot)
  }
}
