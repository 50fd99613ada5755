// The Vite plugin and the loader have each module note what its variables hold, in `integrations/note-variables.ts`.
import { isContext, typesOf } from '../../../fiber/components/component-types.ts'
import { contextOf } from '../../../fiber/versions.ts'
import type { Item } from '../../../fiber/item.ts'
import { sharedState } from '../../../fiber/shared-state.ts'
import { bindingAt } from '../../syntax/scope.ts'
import { Evaluator, type Value } from './evaluator.ts'
import type { Modules } from './modules.ts'

type Notes = WeakMap<object, { file: string; name: string }>

/** What the source sets the variable to that holds a node's type. None if no module noted the type. */
export async function notedValuesOf(item: Item, modules: Modules): Promise<Value[]> {
  const notes = sharedState<Notes>('variables', () => new WeakMap())
  const types = typesOf(item).map((type) => (isContext(contextOf(type)) ? contextOf(type) : type))
  const note = types.map((type) => notes.get(type)).findLast(Boolean)
  const file = note && (await modules.atDiskPath(note.file))
  const [variable, ...keys] = note?.name.split('.') ?? []
  const binding = file && bindingAt([file.program], variable!)
  if (!binding) return []
  const evaluator = new Evaluator(modules)
  let values = await evaluator.valuesOf(binding.id, file)
  for (const key of keys) values = await evaluator.membersOf(values, key)
  return values
}
