// Turns a tree of calls into hook entries, and follows each value out through the custom hooks that return it.
import type { HookEntry, HookVariable } from '../../fiber/state/hooks/hook-trees.ts'
import { holdsState, type BuiltInName } from '../../fiber/state/hooks/slots.ts'
import { chainFlows, flowFrom, isWhole, type Flow, type KeyPath } from '../../fiber/state/hooks/value-flow.ts'
import type { CallSite } from './call-site.ts'

/** A hook call, before its variables are worked out. */
export interface Draft extends Pick<
  HookEntry,
  'name' | 'kind' | 'index' | 'context' | 'isLibrary' | 'place'
> {
  site?: CallSite
  /** The calls that lead from the enclosing custom hook to this one, outermost first. Absent if one is unknown. */
  route?: CallSite[]
  children: Draft[]
}

/** A null source is a function that a hook defines. */
type ResultFlow = Flow<HookEntry | null>

const RETURNS_TUPLE = new Set(['useState', 'useReducer', 'useTransition', 'useActionState', 'useOptimistic'])

export function entriesOf(drafts: readonly Draft[]): HookEntry[] {
  return drafts.map((draft) => finish(draft).entry)
}

/** `flows` lead into the call's result. */
function finish(draft: Draft): { entry: HookEntry; flows: ResultFlow[] } {
  const { name, kind, index, context, isLibrary, place, site } = draft
  const inner = draft.children.map(finish)
  const children = inner.map((each) => each.entry)
  const entry: HookEntry = {
    name,
    variable: variableOf(draft),
    kind,
    index,
    context,
    contextName: context && site?.argumentName,
    isLibrary,
    place,
    dependencies: kind && site?.dependencies,
    inputs: site?.inputs,
    fixedLabel: kind === 'useDebugValue' ? site?.literal : undefined,
    hasLibraryState:
      children.some((child) => child.hasLibraryState) || (!!isLibrary && leavesOf(children).some(isState)),
    variables: [],
    children,
  }
  const flows = kind ? builtInFlows(entry, kind) : customFlows(draft, inner)

  for (const { name: variable, flow, isCalled, isReassigned, keysRead } of site?.variables ?? []) {
    const all = isReassigned ? [] : chainFlows(flows, flow)
    entry.variables.push({
      name: variable,
      flows: all.filter((each): each is Flow<HookEntry> => each.source !== null),
      isFunction: isCalled || all.some((each) => each.source === null && isWhole(each)),
      keysRead,
    })
  }
  const own = entry.variables.find((each) => each.name === entry.variable)
  const whole = own?.flows.find(isWhole)
  if (!kind && whole) entry.returns = { entry: whole.source, path: whole.from }
  // As in `const state = useState()`, or a variable that is reassigned.
  if (kind && !whole && /^[^[{]/.test(entry.variable ?? '[')) {
    const named: HookVariable = {
      name: entry.variable!,
      flows: [flowFrom(entry)],
      isFunction: false,
      keysRead: [],
    }
    entry.variables = [named, ...entry.variables.filter((each) => each !== own)]
  }
  return { entry, flows }
}

function builtInFlows(entry: HookEntry, kind: BuiltInName): ResultFlow[] {
  return [flowFrom(entry, pathOfValue(kind)), ...(RETURNS_TUPLE.has(kind) ? [flowFrom(null, [1])] : [])]
}

function customFlows({ children, isLibrary }: Draft, inner: ReturnType<typeof finish>[]): ResultFlow[] {
  const [firstSite] = children.find(({ route }) => route)?.route ?? []
  if (!firstSite) {
    // Without a library's source, its one store is all there is to go by.
    const [store, other] = leavesOf(inner.map(({ entry }) => entry)).filter(isState)
    const isStore = isLibrary && store?.kind === 'useSyncExternalStore' && !other
    return isStore ? [{ ...flowFrom(store), spreadExcept: [], isInferred: true }] : []
  }
  const returned = children.flatMap(({ route }, position) =>
    (route ?? []).reduceRight(
      (flows, site) =>
        site.returned.flatMap((next) => (next.isInferred && !isLibrary ? [] : chainFlows(flows, next))),
      route ? inner[position]!.flows : [],
    ),
  )
  return [...returned, ...firstSite.returnedFunctions.map((to) => flowFrom(null, to))]
}

function leavesOf(entries: readonly HookEntry[]): HookEntry[] {
  return entries.flatMap((entry) => (entry.kind ? entry : leavesOf(entry.children)))
}

function isState({ kind }: HookEntry): boolean {
  return holdsState(kind!)
}

function variableOf({ kind, site }: Draft): string | null {
  if (!site) return null
  const { target, firstElement, access } = site
  if (!kind) return firstElement ?? target
  if (access.length === 0) return RETURNS_TUPLE.has(kind) ? (firstElement ?? target) : target
  // Any other part of the result is not the value that is shown beside the name.
  return access.join() === pathOfValue(kind).join() ? target : null
}

/** Where in its result a hook has the value that we show. */
function pathOfValue(kind: BuiltInName): KeyPath {
  return RETURNS_TUPLE.has(kind) ? [0] : kind === 'useRef' ? ['current'] : []
}
