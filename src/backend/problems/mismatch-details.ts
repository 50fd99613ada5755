import type { Details, Status } from '../../bridge/replies.ts'
import { hydrationCoverage } from '../../fiber/hydration/coverage.ts'
import { hydrationLog, type Mismatch } from '../../fiber/hydration/mismatches.ts'
import { hydrationNote } from '../../fiber/hydration/wording.ts'
import type { Item } from '../../fiber/item.ts'
import { mismatchSourceOf } from '../../sources/index.ts'
import { locateWeak, type Handles } from '../handles.ts'
import { sourceLineOf } from '../tree/rows/source-lines.ts'

const asksForMismatches = (query: string): boolean => query.includes(':mismatch')

export function mismatchDetailsOf(
  handles: Handles,
  mismatch: Mismatch,
): Details['problems'][number]['mismatch'] {
  const [source, location] = [mismatchSourceOf(mismatch), locateWeak(mismatch.node)]
  return {
    server: mismatch.server,
    client: mismatch.client,
    source: source && sourceLineOf(source),
    handle: location ? handles.of(location.item) : null,
  }
}

export function hydrationStatusOf(query: string): Status['hydration'] {
  const coverage = hydrationCoverage()
  const isAsked = asksForMismatches(query)
  const { total } = hydrationLog()
  return {
    isMissed: coverage === 'missed',
    note: isAsked ? hydrationNote(coverage) : null,
    offersReload: coverage === 'missed' || coverage === 'unknown',
    outlined: isAsked ? total : 0,
  }
}

/** The elements that stay outlined on the page during a search for `:mismatch`. */
export function outlinedMismatches(query = ''): (() => Item[]) | null {
  if (!asksForMismatches(query)) return null
  return () => hydrationLog().mismatches.flatMap(({ node }) => locateWeak(node)?.item ?? [])
}
