// React stores no custom hook's result. A flow says which part of that result is which part of a stored value.
import { UNREAD } from '../../../core/prop-test.ts'
import { valueAtPath } from '../../values/read-path.ts'
import { findProperty } from '../../values/reflection.ts'

export type KeyPath = readonly (string | number)[]

/** A case in which the code takes another branch, as `data ?? fallback` does for null and undefined. */
export type Exclusion = 'undefined' | 'null' | 'promise' | 'missing'

/** The value at `from` in the source is found at `to` in the destination. */
export interface Flow<Source> {
  source: Source
  from: KeyPath
  to: KeyPath
  /** The flow holds only if the source's value at each path is not what is excluded. */
  guards: readonly { path: KeyPath; excludes: Exclusion }[]
  /** Set if only the properties are passed on, as by a spread, and lists those that are overwritten. */
  spreadExcept?: readonly string[]
  /** The source code does not show this flow: a property is taken from a store's snapshot by its name. */
  isInferred?: boolean
}

export function flowFrom<Source>(source: Source, to: KeyPath = []): Flow<Source> {
  return { source, from: [], to, guards: [] }
}

export function excluding<Source>(flow: Flow<Source>, exclusions: readonly Exclusion[]): Flow<Source> {
  return {
    ...flow,
    guards: [...flow.guards, ...exclusions.map((excludes) => ({ path: flow.from, excludes }))],
  }
}

/** Whether the destination is the very value, and not an object that holds it or a copy of it. */
export function isWhole({ to, spreadExcept }: Flow<unknown>): boolean {
  return to.length === 0 && !spreadExcept
}

/** The flows into the value at a path in the destination. */
export function flowsAt<Source>(flows: readonly Flow<Source>[], path: KeyPath): readonly Flow<Source>[] {
  for (const key of path) {
    flows = flows.flatMap((flow) => {
      const { from, to, spreadExcept } = flow
      if (to.length > 0) return `${to[0]}` === `${key}` ? { ...flow, to: to.slice(1) } : []
      if (spreadExcept?.includes(`${key}`)) return []
      const inner = { ...flow, from: [...from, key], spreadExcept: undefined }
      return spreadExcept ? excluding(inner, ['missing']) : inner
    })
  }
  return flows
}

/** Follows flows into a call's result on through a flow out of that result. */
export function chainFlows<Source>(flows: readonly Flow<Source>[], next: Flow<unknown>): Flow<Source>[] {
  return flows.flatMap((first) => {
    const [flow] = flowsAt([first], next.from)
    if (!flow || next.spreadExcept?.includes(`${flow.to[0]}`)) return []
    const guards = next.guards.flatMap(({ path, excludes }) => {
      const [guarded] = flowsAt([first], path)
      // Any other value there is an object literal, which passes every guard.
      return isWhole(guarded!) ? { path: guarded!.from, excludes } : []
    })
    const isSpread = flow.to.length === 0 && next.spreadExcept
    return {
      ...flow,
      to: [...next.to, ...flow.to],
      guards: [...flow.guards, ...guards],
      spreadExcept: isSpread ? [...(flow.spreadExcept ?? []), ...next.spreadExcept!] : flow.spreadExcept,
      isInferred: flow.isInferred || next.isInferred,
    }
  })
}

/** The value that a whole flow gives for its source's value. Undefined if a guard fails. */
export function readFlow(flow: Flow<unknown>, stored: unknown): { value: unknown } | undefined {
  // A name is evidence of the same value, but a position is not: the hook may have mapped or sorted its list.
  if (flow.isInferred && Array.isArray(stored)) return undefined
  const isExcluded = flow.guards.some(({ path, excludes }) => {
    const value = at(stored, path)
    if (value === UNREAD) return true
    if (excludes === 'undefined') return value === undefined
    if (excludes === 'null') return value === null
    return excludes === 'promise'
      ? hasKey(value, 'then')
      : !hasKey(at(stored, path.slice(0, -1)), path.at(-1)!)
  })
  return isExcluded ? undefined : { value: at(stored, flow.from) }
}

function at(value: unknown, path: KeyPath): unknown {
  return valueAtPath(value, path.map(String))
}

function hasKey(value: unknown, key: PropertyKey): boolean {
  try {
    return typeof value === 'object' && value !== null && !!findProperty(value, key)
  } catch {
    // A revoked proxy.
    return false
  }
}
