// What a component took from a custom hook, worked out from the values of the built-in hooks inside it.
import { UNREAD } from '../../../core/prop-test.ts'
import { isEditableFlow } from './editing.ts'
import type { HookEntry, HookVariable } from './hook-trees.ts'
import type { LiveHook } from './hooks.ts'
import { flowsAt, isWhole, readFlow, type Flow } from './value-flow.ts'

type LiveHooks = ReadonlyMap<HookEntry, LiveHook>

interface Part {
  flow: Flow<HookEntry>
  value: unknown
  before: unknown
}

export function customValuesOf(entry: HookEntry, live: LiveHooks): Partial<LiveHook> {
  const own = entry.variables.find(({ name }) => name === entry.variable)
  const whole = own && partOf(own.flows, live)
  const values: Partial<LiveHook> = whole ? valuesOfWhole(whole) : {}
  if (!entry.hasLibraryState && !entry.isLibrary) return values

  // A library's result is often an object that no hook stores, so it is put together from its parts.
  const unknown: string[] = []
  const parts: [string, Part][] = []
  for (const variable of own ? [own] : entry.variables) {
    const part = partOf(variable.flows, live) ?? objectOf(propertiesOf(variable, live, unknown))
    if (part) parts.push([variable.name, part])
    else if (!variable.isFunction && !unknown.some((each) => each.startsWith(`${variable.name}.`)))
      unknown.push(variable.name)
  }
  const taken = own ? parts[0]?.[1] : objectOf(parts)
  if (!taken || whole) return { ...values, unknown }
  return { ...valuesOfWhole(taken), stateAt: undefined, isPartial: !!own, unknown }
}

function valuesOfWhole({ flow, value, before }: Part): Partial<LiveHook> {
  return {
    current: { value },
    previous: Object.is(before, value) ? undefined : { value: before },
    stateAt: isEditableFlow(flow) ? { index: flow.source.index!, path: flow.from } : undefined,
    isInferred: flow.isInferred,
  }
}

function partOf(flows: readonly Flow<HookEntry>[], live: LiveHooks): Part | undefined {
  for (const flow of flows.filter(isWhole)) {
    const { current, previous } = live.get(flow.source) ?? {}
    const found = current && readFlow(flow, current.value)
    if (!found || found.value === UNREAD) continue
    const before = (previous && readFlow(flow, previous.value)) ?? found
    return { flow, value: found.value, before: before.value === UNREAD ? found.value : before.value }
  }
  return undefined
}

/** The properties that the source reads, or else all that are known. Adds those that are not to `unknown`. */
function propertiesOf(
  { name, flows, keysRead }: HookVariable,
  live: LiveHooks,
  unknown: string[],
): [string, Part][] {
  if (flows.every(isWhole)) return []
  const keys = keysRead.length > 0 ? keysRead : flows.flatMap(({ to }) => to.slice(0, 1).map(String))
  return [...new Set(keys)].flatMap((key): [string, Part][] => {
    const part = partOf(flowsAt(flows, [key]), live)
    if (!part) unknown.push(`${name}.${key}`)
    return part ? [[key, part]] : []
  })
}

function objectOf(parts: readonly [string, Part][]): Part | undefined {
  const { flow } = (parts.find(([, part]) => part.flow.isInferred) ?? parts[0])?.[1] ?? {}
  const pick = (side: 'value' | 'before'): object =>
    Object.fromEntries(parts.map(([key, part]) => [key, part[side]]))
  const value = pick('value')
  const hasChanged = parts.some(([, part]) => !Object.is(part.value, part.before))
  return flow && { flow, value, before: hasChanged ? pick('before') : value }
}
