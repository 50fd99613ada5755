import { ownValue } from '../../core/own-value.ts'
import { isReactElement } from '../components/elements.ts'
import type { Fiber } from '../internals.ts'
import { isSameItem } from '../tree/item-map.ts'
import { outerStep, type Step } from './walk-renders.ts'

const MAX_CLIMB = 40
const MAX_HANDED = 50_000

/** By the props of a component, which are new at each render that matters here. */
const handedElements = new WeakMap<object, Set<unknown> | null>()

/** The component that wrote a step's element in this commit, or else the nearest above that rendered. */
export function renderedOwnerOf<Note>(inner: Step<Note>): Step<Note> | null {
  const step = outerStep(inner)
  const owner = (step.item as Fiber)._debugOwner
  if (owner === undefined) return guessOwner(step) ?? step.renderedAbove
  let above = step.renderedAbove
  for (let climbed = 0; above && climbed < MAX_CLIMB; climbed++, above = above.renderedAbove) {
    if (isSameItem(owner, above.item)) return above
  }
  return step.renderedAbove
}

/** A production build records no owner. There it is the nearest component that was not just handed the element. */
function guessOwner<Note>(step: Step<Note>): Step<Note> | null {
  let above = step.renderedAbove
  for (let climbed = 0; above && climbed < MAX_CLIMB; climbed++, above = above.renderedAbove) {
    const handed = elementsHandedTo(above.item as Fiber)
    if (!handed || !isInside(handed, step, above)) return above
  }
  return null
}

function isInside(handed: Set<unknown>, start: Step, top: Step): boolean {
  for (let step = start; step !== top; step = step.parent!) {
    if (handed.has((step.item as Fiber).memoizedProps)) return true
  }
  return false
}

/** The props of each element among a component's props. */
function elementsHandedTo({ memoizedProps: props }: Fiber): Set<unknown> | null {
  if (typeof props !== 'object' || props === null) return null
  let handed = handedElements.get(props)
  if (handed !== undefined) return handed
  handed = null
  const pending = Object.keys(props).map((key) => ownValue(props, key))
  const ownProps = pending.length
  for (let at = 0; at < pending.length; at++) {
    const value = pending[at]
    if (typeof value !== 'object') continue
    if (isReactElement(value)) {
      const inner = ownValue(value, 'props')
      ;(handed ??= new Set()).add(inner)
      // A fragment leaves no fiber with its props.
      if (typeof ownValue(value, 'type') === 'symbol') pending.push(ownValue(inner, 'children'))
    } else if (at >= ownProps || value === ownValue(props, 'children')) {
      // Lists are looked into only as children: any other is most likely data.
      const length = Math.min(Number(ownValue(value, 'length')), MAX_HANDED - pending.length)
      for (let index = 0; index < length; index++) pending.push(ownValue(value, index))
    }
  }
  handedElements.set(props, handed)
  return handed
}

const MAX_CLONED_CHILDREN = 16
const MAX_CLONER_DISTANCE = 4

/** The component between a step and its owner that set a prop through `cloneElement`, which keeps the owner. */
export function clonerOf<Note>(
  step: Step<Note>,
  owner: Step<Note> | null,
  name: string,
  value: unknown,
): Step<Note> | null {
  const outer = outerStep(step)
  const { elementType } = outer.item as Fiber
  let above = outer.renderedAbove
  for (
    let climbed = 0;
    above && above !== owner && climbed < MAX_CLONER_DISTANCE;
    climbed++, above = above.renderedAbove
  ) {
    const children = ownValue((above.item as Fiber).memoizedProps, 'children')
    const count = Array.isArray(children) ? (ownValue(children, 'length') as number) : 1
    if (count > MAX_CLONED_CHILDREN) return null
    let isCloned = false
    for (let index = 0; index < count; index++) {
      const child = Array.isArray(children) ? ownValue(children, index) : children
      if (ownValue(child, 'type') !== elementType) continue
      if (ownValue(ownValue(child, 'props'), name) === value) return null
      isCloned = true
    }
    if (isCloned) return above
  }
  return null
}
