// An agent names a value as a query does: props.order.id, or state.page for a class's state or a hook's.
import { parsePath } from '../../core/parse-props.ts'
import { Scanner } from '../../core/scanner.ts'
import { classStateOf } from '../../fiber/state/class-state.ts'
import { setClassState, setProp } from '../../fiber/state/editing.ts'
import { setHookState } from '../../fiber/state/hooks/editing.ts'
import { hooksOf, type LiveHook } from '../../fiber/state/hooks/hooks.ts'
import { setStateAt, statesAt, valueOfState } from '../../fiber/state/hooks/named-state.ts'
import { propsOf } from '../../fiber/state/props.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { valueAtPath } from '../../fiber/values/read-path.ts'

export interface NamedValue {
  value: unknown
  isThere: boolean
  /** Returns false if there is no such place. */
  set(value: unknown): boolean
}

export function parseValuePath(text: string): string[] {
  const scanner = new Scanner(text.trim())
  const path = parsePath(scanner)
  if (scanner.next !== '' || path.length < 2 || !['props', 'state'].includes(path[0]!))
    throw new Error('A path is props or state, then names with dots between: props.order.id, state.page.')
  return path
}

/** Undefined if the node has no state of that name. */
export function valueNamed(
  location: Location,
  [section, ...keys]: readonly string[],
): NamedValue | undefined {
  const { item } = location
  if (section === 'props')
    return { ...read(propsOf(item), keys), set: (value) => setProp(location, keys, value) }
  const state = classStateOf(item)
  if (state !== null) return { ...read(state, keys), set: (value) => setClassState(location, keys, value) }
  const [named] = statesAt(item, keys)
  if (named)
    return {
      value: named.value,
      isThere: !!valueOfState(item, keys),
      set: (value) => setStateAt(location, keys, value),
    }

  // Any other hook's variable can be read too.
  const [variable, ...rest] = keys
  // Outer hooks first, as those are the component's own variables.
  const hooks: LiveHook[] = hooksOf(location)
  for (const hook of hooks) hooks.push(...hook.children)
  const hook = hooks.find((each) => each.variable === variable && each.current)
  if (!hook) return undefined
  const { index, path = [] } = hook.stateAt ?? { index: hook.index }
  return {
    ...read(hook.current!.value, rest),
    set: (value) => index !== undefined && setHookState(location, index, [...path, ...rest], value),
  }
}

function read(holder: unknown, keys: readonly string[]): Omit<NamedValue, 'set'> {
  const value = valueAtPath(holder, keys)
  const parent = valueAtPath(holder, keys.slice(0, -1))
  const isThere =
    value !== undefined || keys.length === 0 || Object.hasOwn(Object(parent) as object, keys.at(-1)!)
  return { value, isThere }
}
