// Reads what the code from `annotate.ts` registered.
import { isContext, typesOf } from '../../../fiber/components/component-types.ts'
import { contextOf } from '../../../fiber/versions.ts'
import type { Item } from '../../../fiber/item.ts'
import { sharedState } from '../../../fiber/shared-state.ts'
import { bindingAt } from '../../syntax/scope.ts'
import { Evaluator, type Value } from './evaluator.ts'
import type { Modules } from './modules.ts'

type Registry = WeakMap<object, { file: string; name: string }>

/** The source of the variable that holds a node's type. Empty if no module registered the type. */
export async function registeredValuesOf(item: Item, modules: Modules): Promise<Value[]> {
  const registry = sharedState<Registry>('variables', () => new WeakMap())
  const types = typesOf(item).map((type) => (isContext(contextOf(type)) ? contextOf(type) : type))
  const entry = types.map((type) => registry.get(type)).findLast(Boolean)
  const file = entry && (await modules.atDiskPath(entry.file))
  const [variable, ...keys] = entry?.name.split('.') ?? []
  const binding = file && bindingAt([file.program], variable!)
  if (!binding) return []
  const evaluator = new Evaluator(modules)
  let values = await evaluator.valuesOf(binding.id, file)
  for (const key of keys) values = await evaluator.membersOf(values, key)
  return values
}
