import type { Start } from '../../core/adapter.ts'
import type { MatchState } from '../../core/matcher.ts'
import { compile, type Criterion } from '../../core/search.ts'
import { isHost, type Item } from '../../fiber/item.ts'
import { outerStep, serverItemsAt, type Step } from '../../fiber/rendering/walk-renders.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import { isNode } from '../../fiber/tree/nodes.ts'

interface Progress {
  state: MatchState<Item>
  /** Of the nodes below. */
  depth: number
}

/** Tests the renders of one commit against a target, along the paths that React took and no others. */
export function createStepMatcher(
  starts: readonly Start<Item>[],
  criterion: Criterion<Item>,
): (step: Step) => boolean {
  const matcher = compile(fiberAdapter, starts, criterion)
  const known = new Map<Step, Progress>()

  function pass({ state, depth }: Progress, item: Item): Progress {
    return { state: matcher.advance(state, item, depth), depth: isHost(item) ? depth : depth + 1 }
  }

  return (inner) => {
    const unknown: Step[] = []
    let step: Step | null = outerStep(inner)
    for (; step && !known.has(step); step = step.parent) unknown.push(step)
    let progress = step
      ? known.get(step)!
      : { state: matcher.stateAt({ item: inner.item, ancestors: [] }), depth: 0 }
    for (const each of unknown.reverse()) {
      for (const item of serverItemsAt(each)) progress = pass(progress, item)
      if (isNode(each.item)) progress = pass(progress, each.item)
      known.set(each, progress)
    }
    return matcher.matched
  }
}
