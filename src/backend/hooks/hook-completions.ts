import { nameOfContext } from '../../fiber/components/names.ts'
import type { Item } from '../../fiber/item.ts'
import { contextsReadBy } from '../../fiber/state/contexts.ts'
import { hookNamesOf, stateNamesOf, statesNamed } from '../../fiber/state/hooks/filters.ts'
import { valueAtPath } from '../../fiber/values/read-path.ts'
import type { Params } from '../../bridge/requests.ts'

/** The words that a node offers inside `:state(…)`, `:hook(…)` or `:context(…)`. Null for any other part of a query. */
export function hookCompletionsOf(node: Item, { part, prop }: Params<'complete'>): string[] | null {
  if (part === 'hook') return hookNamesOf(node)
  if (part === 'state') return stateNamesOf(node)
  if (part === 'context') return [...new Set(contextsReadBy(node).map((context) => nameOfContext(context)))]
  if (part !== 'stateValue') return null
  const [name, ...rest] = prop.split('.')
  return statesNamed(node, name!)
    .map((state) => valueAtPath(state, rest))
    .filter((value) => typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean')
    .map(String)
}
