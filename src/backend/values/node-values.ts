import { nameOfReadContext } from '../../fiber/state/hooks/hook-trees.ts'
import { classStateOf } from '../../fiber/state/class-state.ts'
import { contextsOf } from '../../fiber/state/contexts.ts'
import { propsOf } from '../../fiber/state/props.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { childrenOf, positional, type Children } from '../../fiber/values/children.ts'
import { hookValuesOf } from '../hooks/listed-hooks.ts'

export interface Section {
  name: 'props' | 'state' | 'hooks' | 'context'
  value: unknown
  children: Children | null
}

/** The values of a node. Props are always there; the others only if it has any. */
export function sectionsOf(location: Location): Section[] {
  const { item } = location
  const whole = (name: Section['name'], value: unknown): Section => ({
    name,
    value,
    children: childrenOf(value),
  })
  const listed = (
    name: Section['name'],
    parts: { label: string; value: unknown; isAssignable: boolean }[],
  ): Section => ({
    name,
    value: Object.fromEntries(parts.map(({ label, value }) => [label, value])),
    children: positional(parts.length, (step) => ({ ...parts[step]!, step })),
  })
  const sections = [whole('props', propsOf(item) ?? {})]
  const state = classStateOf(item)
  if (state !== null) sections.push(whole('state', state))
  const hooks = hookValuesOf(location)
  const contexts = contextsOf(location)
    .filter(({ context }) => !hooks?.contexts.has(context))
    .map(({ context, value }, index, all) => {
      const name = nameOfReadContext(context)
      const isShared = all.some(
        (other) => other.context !== context && nameOfReadContext(other.context) === name,
      )
      return {
        label: isShared ? `${name} #${index + 1}` : name,
        value,
        isAssignable: false,
      }
    })
  if (hooks) sections.push({ name: 'hooks', value: hooks.value, children: hooks.children })
  if (contexts.length > 0) sections.push(listed('context', contexts))
  return sections
}
