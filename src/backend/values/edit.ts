import type { Reply } from '../../bridge/replies.ts'
import type { Params } from '../../bridge/requests.ts'
import { definitionOf } from '../../fiber/components/component-types.ts'
import { readOnlyReason, setClassState, setProp } from '../../fiber/state/editing.ts'
import { setHookState } from '../../fiber/state/hooks/editing.ts'
import { setStateAt, statePathsOf, valueOfState } from '../../fiber/state/hooks/named-state.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { hookStateAt } from '../hooks/listed-hooks.ts'
import type { Workspace } from '../workspace.ts'
import { editEach, type EditedValue } from './edit-each.ts'
import { valueAt } from './value-at.ts'

/** Sets a prop or a state value on one node, or on each match that has it. */
export function edit(
  { handles, view, getters, session }: Workspace,
  { handle, path, text, everyMatch }: Params<'edit'>,
): Promise<Reply<'edit'>> {
  const edited = handles.locate(handle)
  const reason = readOnlyReason(edited)
  if (reason) throw new Error(reason)
  if (everyMatch) view.search.checkWellFormed()
  const [section, ...steps] = path
  if (steps.length === 0) throw new Error('Only a value inside props, state or hooks can be edited.')

  // A hook's position means nothing in another component, so there the state is found by its name.
  const hookState = section === 'hooks' ? hookStateAt(edited, steps) : undefined
  const paths = hookState
    ? statePathsOf(edited.item, hookState.index, hookState.path)
    : section === 'state'
      ? [steps]
      : []
  const named = paths.find(([name]) => view.search.target?.text.includes(`:state(${name}`)) ?? paths[0]
  const goesByName = ({ item }: Location): boolean =>
    section !== 'props' && definitionOf(item) !== definitionOf(edited.item)

  const value: EditedValue = {
    get(location) {
      if (goesByName(location)) return named && valueOfState(location.item, named)
      try {
        return { value: valueAt(location, path, getters) }
      } catch {
        return undefined
      }
    },
    set(location, next) {
      if (goesByName(location)) return !!named && setStateAt(location, named, next)
      if (section === 'props') return setProp(location, steps, next)
      if (section === 'state') return setClassState(location, steps, next)
      return !!hookState && setHookState(location, hookState.index, hookState.path, next)
    },
  }
  if (section === 'props') value.isNew = !value.get(edited)
  return editEach(session, everyMatch ? view.index.matches : [edited.item], text, value, everyMatch)
}
