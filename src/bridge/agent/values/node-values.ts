import { propsOf } from '../../../fiber/adapter.ts'
import { contextReadsOf, contextValueAt } from '../../../fiber/contexts.ts'
import { hooksOf, isEditableHook } from '../../../fiber/hooks.ts'
import { CLASS, innerFiber, isServerItem } from '../../../fiber/internals.ts'
import type { Location } from '../../../fiber/locate.ts'
import { nameOfContext } from '../../../fiber/names.ts'
import type { ValuePath } from '../../requests.ts'
import { childrenOf, GETTER, positional, type Children } from './children.ts'

export interface Section {
  name: 'props' | 'state' | 'hooks' | 'context'
  value: unknown
  children: Children | null
}

/** The values of a node. Props are always there; the others only if it has any. */
export function sectionsOf({ item, path }: Location): Section[] {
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
  if (isServerItem(item)) return sections

  const fiber = innerFiber(item)
  if (fiber.tag === CLASS && fiber.memoizedState != null) sections.push(whole('state', fiber.memoizedState))
  const hooks = hooksOf(fiber).map((hook, index) => ({
    label: `${index + 1} ${hook.kind}`,
    value: hook.value,
    isAssignable: isEditableHook(hook),
  }))
  const contexts = contextReadsOf(fiber).map(({ context }, index, all) => {
    const name = nameOfContext(context)
    const isShared = all.some((other) => other.context !== context && nameOfContext(other.context) === name)
    return {
      label: isShared ? `${index + 1} ${name}` : name,
      value: contextValueAt(path, context),
      isAssignable: false,
    }
  })
  if (hooks.length > 0) sections.push(listed('hooks', hooks))
  if (contexts.length > 0) sections.push(listed('context', contexts))
  return sections
}

/** The value at a path. The empty path gives all of the node's values. Throws if there is none. */
export function valueAt(location: Location, [name, ...steps]: ValuePath): unknown {
  const sections = sectionsOf(location)
  if (name === undefined) return Object.fromEntries(sections.map((section) => [section.name, section.value]))
  let found: { value: unknown; children?: Children | null } | undefined = sections.find(
    (each) => each.name === name,
  )
  for (const step of steps) found = found && (found.children ?? childrenOf(found.value))?.at(step)
  if (!found) throw new Error('That value is no longer there.')
  if (found.value === GETTER) throw new Error('That value is behind a getter, which Fiberscope never runs.')
  return found.value
}
