// Turns a tree of calls into a hook tree, and follows each value out through the custom hooks that return it.
import type { Origin } from '../../fiber/components/origins.ts'
import type { KeyPath, HookEntry } from '../../fiber/state/hooks/hook-trees.ts'
import type { BuiltInName } from '../../fiber/state/hooks/slots.ts'
import type { CallSite } from './call-site.ts'

export interface Draft extends Pick<HookEntry, 'name' | 'kind' | 'index' | 'context' | 'isLibrary'> {
  site?: CallSite
  place?: Origin
  /** Whether the call stands in the very function that its parent calls, and not in one that that calls. */
  isDirect?: boolean
  children: Draft[]
}

/** A built-in hook's value, or the `part` of it, is `at` this place in the result of a call. */
interface Flow {
  entry: HookEntry
  at: KeyPath
  part: KeyPath
}

const RETURNS_TUPLE = new Set(['useState', 'useReducer', 'useTransition', 'useActionState', 'useOptimistic'])

export function entriesOf(drafts: readonly Draft[]): HookEntry[] {
  return drafts.map((draft) => finish(draft).entry)
}

function finish(draft: Draft): { entry: HookEntry; flows: Flow[] } {
  const { name, kind, index, context, isLibrary, place, site } = draft
  const inner = draft.children.map(finish)
  const entry: HookEntry = {
    name,
    variable: variableOf(draft),
    kind,
    index,
    context,
    isLibrary,
    place,
    dependencies: kind && site?.dependencies,
    fixedLabel: kind === 'useDebugValue' ? site?.literal : undefined,
    holders: [],
    children: inner.map((each) => each.entry),
  }
  const flows = kind
    ? [{ entry, at: placeOfValue(kind), part: [] }]
    : draft.children.flatMap((child, position) =>
        child.isDirect ? returnedBy(child, inner[position]!.flows) : [],
      )

  for (const binding of site?.bindings ?? []) {
    for (const flow of flows) {
      const rest = after(flow.at, binding.path)
      if (!rest) continue
      const path = [...flow.part, ...rest]
      flow.entry.holders.push({ name: binding.name, path })
      if (!kind && binding.name === entry.variable) entry.returns = { entry: flow.entry, path }
    }
  }
  // As in `const state = useState()`, or a variable that is assigned again.
  if (
    kind &&
    /^[^[{]/.test(entry.variable ?? '[') &&
    !entry.holders.some((each) => each.name === entry.variable)
  )
    entry.holders.push({ name: entry.variable!, path: [] })
  return { entry, flows }
}

function variableOf({ kind, site }: Draft): string | null {
  if (!site) return null
  const { target, firstElement, access } = site
  if (!kind) return firstElement ?? target
  if (access.length === 0) return RETURNS_TUPLE.has(kind) ? (firstElement ?? target) : target
  // Any other part of the result is not the value that is shown beside the name.
  return access.join() === placeOfValue(kind).join() ? target : null
}

/** Where in its result a hook has the value that we show. */
function placeOfValue(kind: BuiltInName): KeyPath {
  return RETURNS_TUPLE.has(kind) ? [0] : kind === 'useRef' ? ['current'] : []
}

function returnedBy({ site }: Draft, flows: readonly Flow[]): Flow[] {
  return (site?.returned ?? []).flatMap(({ from, to }) =>
    flows.flatMap(({ entry, at, part }) => {
      const around = after(from, at)
      if (around) return { entry, at: [...to, ...around], part }
      const inside = after(at, from)
      return inside ? { entry, at: to, part: [...part, ...inside] } : []
    }),
  )
}

/** The rest of a path, if it begins with `start`. */
function after(start: KeyPath, path: KeyPath): KeyPath | undefined {
  return start.every((key, index) => index < path.length && `${key}` === `${path[index]}`)
    ? path.slice(start.length)
    : undefined
}
