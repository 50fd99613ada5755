import type { Query } from '../../../core/query.ts'
import { nameOf } from '../../../fiber/components/names.ts'
import type { Item } from '../../../fiber/item.ts'

/** The order in which Enter goes through matches: tree order, but for a loose word first the names spelt so. */
export function inStepOrder(matches: readonly Item[], query: Query | null): readonly Item[] {
  const [test, ...others] = query?.flat().flatMap((step) => step.tests) ?? []
  if (test?.type !== 'like' || others.length > 0) return matches
  const word = test.value.toLowerCase()
  const ranks: [exact: Item[], inOtherCase: Item[], loose: Item[]] = [[], [], []]
  for (const match of matches) {
    const name = nameOf(match)
    ranks[name === test.value ? 0 : name.length === word.length && name.toLowerCase() === word ? 1 : 2].push(
      match,
    )
  }
  return ranks[0].concat(ranks[1], ranks[2])
}
