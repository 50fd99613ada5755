import { definitionOf } from '../../fiber/components/component-types.ts'
import { readOnlyReason, setClassState, setProp } from '../../fiber/state/editing.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import type { Reply } from '../../bridge/replies.ts'
import type { Params } from '../../bridge/requests.ts'
import { editHook } from '../hooks/listed-hooks.ts'
import type { Workspace } from '../workspace.ts'
import { editEach } from './edit-each.ts'
import { valueAt } from './value-at.ts'

/** Sets a prop or a state value on one node, or on each match that has a place for it. */
export function edit(
  { handles, view, getters }: Workspace,
  { handle, path, text, everyMatch }: Params<'edit'>,
): Promise<Reply<'edit'>> {
  const edited = handles.locate(handle)
  const reason = readOnlyReason(edited)
  if (reason) throw new Error(reason)
  if (everyMatch) view.search.checkWellFormed()
  const [section, ...steps] = path
  if (steps.length === 0) throw new Error('Only a value inside props, state or hooks can be edited.')

  function set(location: Location, value: unknown): boolean {
    if (section === 'props') return setProp(location, steps, value)
    if (section === 'state') return setClassState(location, steps, value)
    // A hook is known by its position, which means nothing in another component.
    const isSameType = definitionOf(location.item) === definitionOf(edited.item)
    return section === 'hooks' && isSameType && editHook(location, steps, value)
  }

  const get = (location: Location): unknown => valueAt(location, path, getters)
  return editEach(everyMatch ? view.index.matches : [edited.item], text, { set, get }, everyMatch)
}
