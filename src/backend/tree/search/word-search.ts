// A lone word in the search box is not a query: its meaning depends on what is on the page.
import type { Status } from '../../../bridge/replies.ts'
import type { WordOptions } from '../../../bridge/requests.ts'
import type { QueryTarget } from '../../../rules/rule.ts'
import { queryTarget } from '../../../rules/targets.ts'
import type { NameIndex } from './name-index.ts'

export interface WordSearch {
  target: QueryTarget
  /** Whether a match must also pass the view's filters. */
  onlyListed: boolean
  count: number
  /** What the word is exactly, if anything. */
  exactAs: readonly ('name' | 'id')[]
  summary: NonNullable<Status['word']>
}

export function exactKindsOf(word: string, names: NameIndex): WordSearch['exactAs'] {
  return (['name', 'id'] as const).filter((type) => names.has(type, word))
}

/** Finds the nodes with that exact name or id or, if `exactAs` is empty, those with the word in a name or id. */
export function searchWord(
  word: string,
  exactAs: WordSearch['exactAs'],
  names: NameIndex,
  { isLoose, ignoresFilters }: WordOptions,
): WordSearch {
  const isExact = exactAs.length > 0 && !isLoose
  const exact = names.count(...exactAs.map((type) => ({ type, value: word })))
  const loose = names.count({ type: 'like', value: word })
  const found = isExact ? exact : loose
  // Whoever types `div` wants the elements, even while none is listed.
  const onlyListed = !ignoresFilters && !(isExact && exact.listed === 0)
  const countOf = ({ all, listed }: typeof found): number => (ignoresFilters ? all : listed)
  const count = onlyListed ? found.listed : found.all
  const exactQuery = exactAs.map((type) => (type === 'id' ? `#${word}` : word)).join(', ')
  return {
    target: queryTarget(isExact ? exactQuery : `:like(${word})`),
    onlyListed,
    count,
    exactAs,
    summary: {
      text: word,
      isExact,
      otherCount: isExact ? countOf(loose) : exactAs.length > 0 ? countOf(exact) || exact.all : null,
      leftOut: found.all - count,
    },
  }
}
