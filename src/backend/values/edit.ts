import { definitionOf } from '../../fiber/components/component-types.ts'
import { editingObstacle, setClassState, setProp } from '../../fiber/state/editing.ts'
import type { Item } from '../../fiber/item.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import type { Reply } from '../../bridge/replies.ts'
import type { Params } from '../../bridge/requests.ts'
import { UncopyableError } from '../../fiber/values/copy-with.ts'
import { editHook } from '../hooks/listed-hooks.ts'
import type { Workspace } from '../workspace.ts'
import { parseValue } from './value-text.ts'

/** Sets a prop or a state value on one node, or on each match that has a place for it. */
export function edit(
  { handles, view }: Workspace,
  { handle, path, text, everyMatch }: Params<'edit'>,
): Reply<'edit'> {
  const edited = handles.locate(handle)
  const obstacle = editingObstacle(edited)
  if (obstacle) throw new Error(obstacle)
  if (everyMatch) view.search.checkWellFormed()
  const [section, ...steps] = path
  if (steps.length === 0) throw new Error('Only a value inside props, state or hooks can be edited.')

  function apply(location: Location, value: unknown): boolean {
    if (section === 'props') return setProp(location, steps, value)
    if (section === 'state') return setClassState(location, steps, value)
    // A hook is known by its position, which means nothing in another component.
    const isSameType = definitionOf(location.item) === definitionOf(edited.item)
    return section === 'hooks' && isSameType && editHook(location, steps, value)
  }

  return editEach(everyMatch ? view.index.matches : [edited.item], text, apply, everyMatch)
}

/** `apply` returns false for a node that has no place for the value. Throws if none has. */
export function editEach(
  items: readonly Item[],
  text: string,
  apply: (location: Location, value: unknown) => boolean,
  everyMatch = false,
): Reply<'edit'> {
  let refusal: Error | undefined
  const changed = items.filter((item) => {
    // Parsed for each, so that no two components share an object.
    const value = parseValue(text)
    const location = locate(item)
    try {
      return location && !editingObstacle(location) && apply(location, value)
    } catch (error) {
      if (!(error instanceof UncopyableError)) throw error
      refusal ??= error
      return false
    }
  }).length
  if (changed === 0)
    throw (
      refusal ?? new Error(everyMatch ? 'No match has that value to edit.' : 'That value cannot be edited.')
    )
  return { changed, skipped: items.length - changed }
}
