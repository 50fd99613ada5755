// A production build does not record which JSX made a node. But the path from a component's output down to
// the node's type can be read from the fibers, and the same path can be followed through the component's source.
import { ownValue } from '../../core/own-value.ts'
import {
  innerFiber,
  isContextItem,
  isHost,
  isServerItem,
  PORTAL,
  FRAGMENT,
  type Fiber,
  type Item,
} from '../internals.ts'
import { contextReadsOf, contextValueAt } from '../state/contexts.ts'
import type { Location } from '../tree/locate.ts'
import { definitionOf, typesOf } from './component-types.ts'
import { contextOf } from '../versions.ts'
import { isReactElement, keysOf, objectsIn } from './elements.ts'

/** What an element shows of the JSX that made it. */
export interface ElementShape {
  /** Set for a DOM element. */
  tagName?: string
  /** The name of each prop, and its value if that is a string. */
  props: Map<string, string | undefined>
  /** Whether it may have props that its JSX did not give it. */
  mayHaveMore: boolean
}

/** Fragments and portals add no step. */
export type OutputStep =
  | { into: 'list'; index: number; length?: number; mayBeAlone?: boolean }
  | { into: 'object'; key: string }
  /** To a prop or, without one, to the element's type. A path to the element itself ends with `isGoal`. */
  | { into: 'element'; shape: ElementShape; prop?: string; isGoal?: true }

export interface Placement {
  /** The nearest components above all that received the type in their props, nearest first. */
  components: Item[]
  /** The first of them that has the type in what it returned, so that its own code must have put it there. */
  owner?: Item
  /** The paths to the type from the owner's output or, with no owner, from what the root was given to render. */
  paths: OutputStep[][]
}

/** How many nodes in a row may lack a type before it is taken to come from no further up. */
const REACH = 16
const READS_IN_PROPS = 300
const READS_IN_CONTEXT = 20_000
const MAX_VISITS = 1000
const MAX_PATHS = 4

/** It holds on to props, so drop it when done. */
export class Placements {
  readonly #inProps = new Map<unknown, Set<unknown>>()
  readonly #inContexts = new Map<unknown, Set<unknown>>()

  of({ item, ancestors, root }: Location): Placement {
    const types = typesToFind(item)
    const above = ancestors.filter((each): each is Fiber => !isServerItem(each)).reverse()
    let start = 0
    for (let index = 0; index < Math.min(start + REACH, above.length); index++)
      if (types.some((type) => this.#givenTo(above[index]!).has(type))) start = index + 1

    const components = above.slice(start, start + REACH).filter(definitionOf)
    for (const owner of components) {
      const paths = pathsTo(types, innerFiber(owner), this.#givenTo(owner))
      if (paths.length > 0) return { components, owner, paths }
    }
    return { components, paths: pathsTo(types, root.current, new Set()) }
  }

  /** The path from a component's output to the element that has one of these objects as its props. */
  pathToElement(props: unknown[], component: Item): OutputStep[] | undefined {
    return pathsTo(props, innerFiber(component as Fiber), this.#givenTo(component as Fiber))[0]
  }

  /** Whether a component above a node read a context that holds the node's type, as a theme may. */
  hasInContext(component: Item, { item, path }: Location): boolean {
    return contextReadsOf(innerFiber(component as Fiber)).some(({ context }) => {
      const inValue = cached(this.#inContexts, contextValueAt(path, context), READS_IN_CONTEXT)
      return typesToFind(item).some((type) => inValue.has(type))
    })
  }

  #givenTo(fiber: Fiber): Set<unknown> {
    return cached(this.#inProps, fiber.memoizedProps, READS_IN_PROPS)
  }
}

export function shapeOf(item: Item): ElementShape {
  return isServerItem(item)
    ? elementShape(undefined, item.info.props)
    : elementShape(item.elementType, item.memoizedProps)
}

function typesToFind(item: Item): unknown[] {
  return isContextItem(item) ? [item.elementType, contextOf(item.type)] : typesOf(item)
}

/** To types, or to elements by their props. Nearest first. No path leads through what the component was `given`. */
function pathsTo(goals: unknown[], component: Fiber, given: Set<unknown>): OutputStep[][] {
  const pending: [value: unknown, steps: OutputStep[]][] = []
  const addElement = (type: unknown, props: unknown, steps: OutputStep[]): void => {
    if (given.has(props)) return
    const shape = elementShape(type, props)
    if (goals.includes(props)) pending.push([props, [...steps, { into: 'element', shape, isGoal: true }]])
    pending.push([type, [...steps, { into: 'element', shape }]])
    for (const prop of shape.props.keys()) add(ownValue(props, prop), steps, { into: 'element', shape, prop })
  }
  const add = (value: unknown, steps: OutputStep[], step?: OutputStep): void => {
    if (Object(value) === value && !given.has(value)) pending.push([value, step ? [...steps, step] : steps])
  }

  for (let child = component.child; child && pending.length < MAX_VISITS; child = child.sibling) {
    const step = {
      into: 'list',
      index: child.index,
      mayBeAlone: child.index === 0 && !child.sibling,
    } as const
    if (child.tag === FRAGMENT || child.tag === PORTAL) add(child.memoizedProps, [], step)
    else if (child.elementType || isHost(child)) addElement(child.elementType, child.memoizedProps, [step])
  }

  const paths: OutputStep[][] = []
  for (let visit = 0; visit < Math.min(pending.length, MAX_VISITS) && paths.length < MAX_PATHS; visit++) {
    const [value, steps] = pending[visit]!
    const [type, props] = [ownValue(value, 'type'), ownValue(value, 'props')]
    if (goals.includes(value)) paths.push(steps)
    else if (ownValue(value, '$$typeof') === Symbol.for('react.portal'))
      add(ownValue(value, 'children'), steps)
    else if (isReactElement(value) && type === Symbol.for('react.fragment'))
      add(ownValue(props, 'children'), steps)
    else if (isReactElement(value)) addElement(type, props, steps)
    else {
      const length = ownValue(value, 'length') as number
      for (const key of keysOf(value, MAX_VISITS / 10))
        add(
          ownValue(value, key),
          steps,
          typeof key === 'number' ? { into: 'list', index: key, length } : { into: 'object', key },
        )
    }
  }
  return paths
}

function elementShape(type: unknown, props: unknown): ElementShape {
  const entries = keysOf(props).map((key) => {
    const value = ownValue(props, key)
    return [`${key}`, typeof value === 'string' ? value : undefined] as const
  })
  return {
    tagName: typeof type === 'string' ? type : undefined,
    props: new Map(entries.filter(([key]) => key !== 'ref')),
    mayHaveMore: !!ownValue(type, 'defaultProps'),
  }
}

function cached(known: Map<unknown, Set<unknown>>, value: unknown, limit: number): Set<unknown> {
  if (!known.has(value)) known.set(value, objectsIn(value, limit))
  return known.get(value)!
}
