import type { Item } from '../internals.ts'
import { renderCountsOf } from '../rendering/render-counts.ts'
import { sharedState } from '../shared-state.ts'

type LoopTest = (item: Item) => boolean

const tests = (): Set<LoopTest> => sharedState('looping.1', () => new Set())

/** Whether a node has an effect that is in a loop, as far as an open panel or the latest recording has seen. */
export function isLooping(item: Item): boolean {
  for (const test of tests()) if (test(item)) return true
  return renderCountsOf(item)?.isLooping === true
}

/** Adds what an open panel sees. Returns a function that takes it back. */
export function publishLoops(test: LoopTest): () => void {
  tests().add(test)
  return () => void tests().delete(test)
}
