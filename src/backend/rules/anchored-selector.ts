// The selector of a picked node. Only the current page can be seen, so being unique on it is not enough: the
// selector also names the components above the node, one of which is what makes this page differ from the next.
import type { Start } from '../../core/adapter.ts'
import { compile } from '../../core/search.ts'
import { kindOf, nameOf } from '../../fiber/components/names.ts'
import { isHost, type Item } from '../../fiber/item.ts'
import { isDefinedByUser, isLibraryInternal } from '../../fiber/jsx/my-code.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import { parseReactQuery } from '../../fiber/tree/filters.ts'
import { findAllItems } from '../../fiber/tree/find-all.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import type { Scope } from '../../fiber/tree/scope.ts'
import { hasChildren, identityOf, routeTestOf, textTestsOf, typeTestOf } from './identity.ts'

const MAX_ANCHORS = 20
const MAX_REFINEMENTS = 4
/** How far above a node to look for something that tells it from its rivals. */
const MAX_REFINED_DEPTH = 40
/** With more rivals than this, a position is used without trying each refinement on each of them. */
const MAX_RIVALS = 2000
const COMPONENT_KINDS = new Set(['function', 'class', 'memo', 'forwardRef', 'lazy', 'server'])

/** The step for each node of a path that the selector names, by the node's index in the path. */
type Steps = ReadonlyMap<number, string>

/** A query that finds this node alone, now and after a remount. Null if the node is not in the scope. */
export function anchoredSelectorOf(scope: Scope, item: Item): string | null {
  const location = locate(item)
  const steps = location && uniqueSteps(scope(), location)
  return steps && textOf(steps)
}

/** For a test, which knows what page it is on: the same tests, without the anchors that this page does not need. */
export function shortSelectorOf(scope: Scope, location: Location): string | null {
  const starts = scope()
  let steps = uniqueSteps(starts, location)
  if (!steps) return null
  const indexes = [...steps.keys()].sort((a, b) => a - b)
  for (const [order, index] of indexes.slice(0, -1).entries()) {
    // A position is steadier when it counts within an anchor.
    if (steps.get(indexes[order + 1]!)!.includes(':nth(')) continue
    const fewer: Steps = new Map([...steps].filter(([each]) => each !== index))
    const found = find(starts, fewer)
    if (found.length === 1 && found[0] === location.item) steps = fewer
  }
  return textOf(steps)
}

function uniqueSteps(starts: readonly Start<Item>[], location: Location): Steps | null {
  const path = [...location.ancestors, location.item]
  let steps = anchorsOf(path, starts)
  const matches = find(starts, steps)
  if (!matches.includes(location.item)) return null

  let rivals = matches.filter((each) => each !== location.item)
  for (let round = 0; round < MAX_REFINEMENTS && rivals.length > 0 && rivals.length <= MAX_RIVALS; round++) {
    const located = rivals.flatMap((each) => locate(each) ?? [])
    let best = steps
    for (const refined of refinementsOf(steps, path, located)) {
      const matchesAt = matcherOf(starts, refined)
      const left = located.filter(matchesAt)
      // A test that rules out few rivals only makes the selector longer.
      if (left.length >= rivals.length || left.length > located.length / 2 || !matchesAt(location)) continue
      best = refined
      rivals = left.map((each) => each.item)
      if (rivals.length === 0) break
    }
    if (best === steps) break
    steps = best
  }
  return rivals.length > 0 ? withPosition(steps, path, starts) : steps
}

/** The node, and the ancestors that say which page and which part of it the node is in. */
function anchorsOf(path: readonly Item[], starts: readonly Start<Item>[]): Steps {
  const last = path.length - 1
  // Without source maps the app's components cannot be told from a library's.
  const isOwn = path.some(isDefinedByUser) ? isDefinedByUser : () => true
  const isOwnComponent = (each: Item): boolean =>
    COMPONENT_KINDS.has(kindOf(each)) && isOwn(each) && !nameOf(each).endsWith('Provider')
  const repeated = repeatedNames(path.filter(isOwnComponent).filter(hasChildren), starts)

  const steps = new Map([[last, stepOf(path, last)]])
  const named = new Set<string>()
  let innerIdentity = identityOf(path[last]!).stable
  for (let index = last - 1; index >= 0 && steps.size <= MAX_ANCHORS; index--) {
    const each = path[index]!
    const route = routeTestOf(each)
    const { stable } = identityOf(each)
    // Wrappers pass one id or name down through several nodes.
    const isIdentified =
      stable !== '' &&
      stable !== innerIdentity &&
      (isHost(each) ? stable[0] === '#' : kindOf(each) !== 'provider') &&
      !isLibraryInternal(each)
    // A wrapper that the page has several of, such as Card, is layout.
    const isLandmark = isOwnComponent(each) && !(hasChildren(each) && repeated.has(nameOf(each)))
    const step = route ? typeTestOf(each) + route : stepOf(path, index)
    if (!(route || isIdentified || isLandmark) || named.has(step)) continue
    steps.set(index, step)
    named.add(step)
    innerIdentity = stable || innerIdentity
  }
  return steps
}

function repeatedNames(items: readonly Item[], starts: readonly Start<Item>[]): Set<string> {
  const query = [...new Set(items.map(nameOf))].map((value) => [
    { direct: false, tests: [{ type: 'name' as const, value }] },
  ])
  const [seen, repeated] = [new Set<string>(), new Set<string>()]
  for (const name of query.length > 0 ? findAllItems(starts, query, nameOf) : [])
    (seen.has(name) ? repeated : seen).add(name)
  return repeated
}

/** Each way to make the selector stricter by one test, the more durable ones first. */
function* refinementsOf(steps: Steps, path: readonly Item[], rivals: readonly Location[]): Generator<Steps> {
  const last = path.length - 1
  const isShared = (index: number): boolean =>
    rivals.every(({ ancestors }) => ancestors[index] === path[index])
  const indexes: number[] = []
  for (let index = last; index >= Math.max(0, last - MAX_REFINED_DEPTH); index--) {
    if (index < last && isShared(index)) break
    indexes.push(index)
  }
  const own = indexes.filter((index) => index === last || !isLibraryInternal(path[index]!))
  const adding = (index: number, test: string): Steps =>
    new Map(steps).set(index, (steps.get(index) ?? stepOf(path, index)) + test)

  for (const index of own) if (!steps.has(index) && !isHost(path[index]!)) yield adding(index, '')
  // A rival may be inside a component that the node is not in: often the node's own type, around a library's.
  const above = new Set(path.slice(0, -1).map(nameOf))
  const foreign = rivals[0]!.ancestors.find((each) => !isHost(each) && !above.has(nameOf(each)))
  if (foreign) yield adding(last, `:not(${typeTestOf(foreign)} *)`)
  for (const index of own) for (const test of identityOf(path[index]!).others) yield adding(index, test)
  const componentsFirst = own.toSorted((a, b) => +isHost(path[a]!) - +isHost(path[b]!))
  for (const index of componentsFirst) for (const test of textTestsOf(path[index]!)) yield adding(index, test)
  for (const index of indexes) if (!steps.has(index)) yield adding(index, '')
}

/** Counts at the outermost step where that is enough: the third row's button outlasts the fifth button. */
function withPosition(steps: Steps, path: readonly Item[], starts: readonly Start<Item>[]): Steps {
  let counted = steps
  for (const index of [...steps.keys()].sort((a, b) => a - b)) {
    const peers = find(starts, new Map([...steps].filter(([each]) => each <= index)))
    if (peers.length === 1) continue
    counted = new Map(steps).set(index, `${steps.get(index)}:nth(${peers.indexOf(path[index]!) + 1})`)
    if (index === path.length - 1 || find(starts, counted).length === 1) break
  }
  return counted
}

function stepOf(path: readonly Item[], index: number): string {
  return typeTestOf(path[index]!, path.slice(0, index)) + identityOf(path[index]!).stable
}

function textOf(steps: Steps): string {
  return [...steps.keys()]
    .sort((a, b) => a - b)
    .map((index) => steps.get(index))
    .join(' ')
}

function find(starts: readonly Start<Item>[], steps: Steps): Item[] {
  return findAllItems(starts, parseReactQuery(textOf(steps)), (item) => item)
}

/** Tests single nodes, which costs less than a search. */
function matcherOf(starts: readonly Start<Item>[], steps: Steps): (location: Location) => boolean {
  const matcher = compile(fiberAdapter, starts, parseReactQuery(textOf(steps)))
  return (location) => {
    matcher.advance(matcher.stateAt(location), location.item, 0)
    return matcher.matched
  }
}
