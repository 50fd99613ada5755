import { canEditHooks, isEditableKind } from '../../fiber/state/hooks/editing.ts'
import { hooksOf, type LiveHook } from '../../fiber/state/hooks/hooks.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { isEffect } from '../../fiber/state/hooks/slots.ts'
import { positional, type Child, type Children } from '../../fiber/values/children.ts'
import { MAX_HOOK_ROWS } from '../../bridge/hook-replies.ts'
import type { ValuePath } from '../../bridge/requests.ts'

export interface ListedHook {
  hook: LiveHook
  /** Its step in a value's path. One that takes a slot has its index, which stays as its name arrives. */
  step: number | string
  depth: number
  isAssignable: boolean
}

/** A node's hooks in one list, each before those inside it. */
export function listedHooksOf(location: Location): ListedHook[] {
  const counts = new Map<string, number>()
  const canEdit = canEditHooks(location)
  function list(hook: LiveHook, depth: number): ListedHook[] {
    const { name, kind, index, stateAt, children } = hook
    counts.set(name, (counts.get(name) ?? 0) + 1)
    const step = index ?? `${name.slice(0, 100)} ${counts.get(name)}`
    const isAssignable = canEdit && (isEditableKind(kind) || !!stateAt)
    return [{ hook, step, depth, isAssignable }, ...children.flatMap((child) => list(child, depth + 1))]
  }
  return hooksOf(location).flatMap((hook) => list(hook, 0))
}

/** The hooks as a section of a node's values. Null if it has none. `contexts` are those that it shows at first. */
export function hookValuesOf(
  location: Location,
): { value: unknown; children: Children; contexts: Set<unknown> } | null {
  const listed = listedHooksOf(location)
  if (listed.length === 0) return null
  const values = listed.slice(0, MAX_HOOK_ROWS).flatMap((each) => childOf(each) ?? [])
  const outermost = listed.filter(({ depth }) => depth === 0).map(({ hook }) => hook)
  // A library's hook starts folded.
  const contextsIn = ({ context, isLibrary, children }: LiveHook): unknown[] =>
    isLibrary ? [] : [context, ...children.flatMap(contextsIn)]
  return {
    value: objectOfHooks(outermost),
    contexts: new Set(outermost.flatMap(contextsIn)),
    children: {
      total: values.length,
      slice: (start, end) => values.slice(start, end),
      at: (step) => values.find((child) => child.step === step),
    },
  }
}

function childOf({ hook, step, isAssignable }: ListedHook): Child | null {
  const { kind, variable, index, contextName, current, dependencyNames: names } = hook
  if (!current) return null
  const { value } = current
  if (!kind || !isEffect(kind))
    return {
      step,
      value,
      isAssignable,
      label: variable ?? contextName ?? (index === undefined ? 'value' : `#${index + 1}`),
    }
  if (!Array.isArray(value)) return null
  const children = positional(value.length, (at) => ({
    step: at,
    label: names?.[at] ?? `${at}`,
    value: value[at],
    isAssignable,
  }))
  return { step, value, isAssignable, children, label: names?.length ? names.join(', ') : 'dependencies' }
}

/** For a copy, or the console. */
function objectOfHooks(hooks: readonly LiveHook[]): Record<string, unknown> {
  const object: Record<string, unknown> = {}
  for (const { name, variable, current, children } of hooks) {
    const wanted = variable ?? name
    let key = wanted
    for (let count = 2; key in object; count++) key = `${wanted} ${count}`
    object[key] = current ? current.value : children.length > 0 ? objectOfHooks(children) : undefined
  }
  return object
}

/** The state hook, and the path inside its value, for a path that begins with a hook's step. */
export function hookStateAt(location: Location, [step, ...path]: ValuePath): LiveHook['stateAt'] {
  if (typeof step === 'number') return { index: step, path }
  const stateAt = listedHooksOf(location).find((listed) => listed.step === step)?.hook.stateAt
  return stateAt && { index: stateAt.index, path: [...stateAt.path, ...path] }
}
