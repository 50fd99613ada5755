import type { ValuePath } from '../../bridge/requests.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { childrenOf, GETTER, type Child } from '../../fiber/values/children.ts'
import type { GetterResults } from './getter-results.ts'
import { sectionsOf } from './node-values.ts'

/** The value at a path. The empty path gives all of the node's values. Throws if there is none. */
export function valueAt(location: Location, path: ValuePath, getters: GetterResults): unknown {
  if (path.length === 0)
    return Object.fromEntries(sectionsOf(location).map(({ name, value }) => [name, value]))
  const value = getters.valueOf(childAt(location, path, getters))
  if (value === GETTER) throw new Error('That value is behind a getter. Click it to run that first.')
  return value
}

export function childAt(location: Location, [name, ...steps]: ValuePath, getters: GetterResults): Child {
  const section = sectionsOf(location).find((each) => each.name === name)
  let found: Child | undefined = section && {
    ...section,
    step: section.name,
    label: section.name,
    isAssignable: true,
  }
  for (const step of steps) found = found && (found.children ?? childrenOf(getters.valueOf(found)))?.at(step)
  if (!found) throw new Error('That value is no longer there.')
  return found
}
