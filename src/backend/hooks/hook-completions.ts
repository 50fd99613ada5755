import { nameOfReadContext } from '../../fiber/state/hooks/hook-trees.ts'
import type { Item } from '../../fiber/item.ts'
import { contextsReadBy } from '../../fiber/state/contexts.ts'
import { hookNamesOf, stateNamesOf, stateValuesAt } from '../../fiber/state/hooks/filters.ts'
import type { Params } from '../../bridge/requests.ts'

/** The words that a node offers inside `:state(…)`, `:hook(…)` or `:context(…)`. Null for any other part of a query. */
export function hookCompletionsOf(node: Item, { part, prop }: Params<'complete'>): string[] | null {
  if (part === 'hook') return hookNamesOf(node)
  if (part === 'state') return stateNamesOf(node)
  if (part === 'context')
    return [...new Set(contextsReadBy(node).map((context) => nameOfReadContext(context)))]
  if (part !== 'stateValue') return null
  return stateValuesAt(node, prop.split('.'))
    .filter((value) => typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
    .map(String)
}
