// A component can render a type that it does not know of, as when it is handed `slots={{ root: Fancy }}`.
import { definitionOf } from './component-types.ts'
import { contextReadsOf, contextValueAt } from '../state/contexts.ts'
import { objectsIn } from './elements.ts'
import type { Fiber } from '../internals.ts'

/** How many fibers in a row may lack a type before it is taken to come from no further up. */
const REACH = 16
const READS_IN_PROPS = 300
const READS_IN_CONTEXT = 20_000

/** Tells whose code may name a `memo` or `forwardRef`. It holds on to props, so drop it within the task. */
export class Suppliers {
  readonly #inProps = new Map<unknown, Set<unknown>>()
  readonly #inContexts = new Map<unknown, Set<unknown>>()

  /** The nearest components above all that were handed the fiber's type, in their props or in a context. */
  of(fiber: Fiber): Fiber[] {
    const above: Fiber[] = []
    for (let each = fiber.return; each; each = each.return) above.push(each)
    let start = 0
    for (let index = 0; index < Math.min(start + REACH, above.length); index++)
      if (this.#givenTo(above[index]!).has(fiber.type)) start = index + 1

    const components = above.slice(start, start + REACH).filter(definitionOf)
    const path = above.reverse()
    const reader = components.findIndex((component) =>
      contextReadsOf(component).some(({ context }) =>
        cached(this.#inContexts, contextValueAt(path, context), READS_IN_CONTEXT).has(fiber.type),
      ),
    )
    return reader < 0 ? components : components.slice(0, reader)
  }

  /** The objects in what a component returned, types among them, less those that it was handed. */
  addedBy(component: Fiber): unknown[] {
    const output: unknown[] = []
    for (let child = component.child; child && output.length < READS_IN_PROPS; child = child.sibling)
      output.push(child.type, ...this.#givenTo(child))
    const given = this.#givenTo(component)
    return [...new Set(output)].filter((each) => !given.has(each))
  }

  #givenTo(fiber: Fiber): Set<unknown> {
    return cached(this.#inProps, fiber.memoizedProps, READS_IN_PROPS)
  }
}

function cached(known: Map<unknown, Set<unknown>>, value: unknown, limit: number): Set<unknown> {
  if (!known.has(value)) known.set(value, objectsIn(value, limit))
  return known.get(value)!
}
