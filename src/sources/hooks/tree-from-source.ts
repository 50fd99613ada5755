// With no render to watch, the calls that a component's source makes are laid over the hooks that its node has.
import type { HookShape } from '../../fiber/state/hooks/kinds.ts'
import type { HookTree } from '../../fiber/state/hooks/hook-trees.ts'
import { builtInNamed, slotsTakenBy } from '../../fiber/state/hooks/slots.ts'
import { isLibraryFile, originAtOffset, type Module } from '../maps/source-file.ts'
import { calleeNameOf } from '../syntax/expressions.ts'
import { bindingAt, pathTo } from '../syntax/scope.ts'
import type { Node } from '../syntax/walk.ts'
import { Evaluator } from '../names/variables/evaluator.ts'
import type { Modules } from '../names/variables/modules.ts'
import { align, type Expected } from './align.ts'
import { entriesOf, type Draft } from './drafts.ts'
import {
  declaredFunctionOf,
  hookCallsIn,
  sourceFunctionOf,
  type SourceCall,
  type SourceFunction,
} from './source-calls.ts'

const MAX_CALLS = 500

export async function treeFromSource(
  component: SourceFunction,
  { kinds: found, contexts, isCompiled }: HookShape,
  modules: Modules,
): Promise<Pick<HookTree, 'entries' | 'kinds' | 'isComplete' | 'lacksLabels'>> {
  const expected: { kind: Expected; draft?: Draft }[] = []
  /** The contexts that the calls so far have read. They are the node's first, until a call is unaccounted for. */
  const contextsWritten: (Node | undefined)[] = []
  let knowsContexts = true
  let lacksLabels = false
  let count = 0

  async function draftsIn(written: SourceFunction, callers: readonly Node[]): Promise<Draft[]> {
    const drafts: Draft[] = []
    for (const call of hookCallsIn(written)) drafts.push(...(await draftOf(call, written, callers)))
    return drafts
  }

  async function draftOf(
    call: SourceCall,
    within: SourceFunction,
    callers: readonly Node[],
  ): Promise<Draft[]> {
    const { site, callee, argument, isCertain } = call
    const { file } = within
    const name = site.callee!
    const called = isCertain && count++ < MAX_CALLS ? await ownHookOf(callee, within, modules) : undefined
    const kind = called ? undefined : builtInNamed(name)
    const place = file && originAtOffset(file, callee.start!)
    const draft: Draft = { name: kind ?? name, kind, site, place, route: [site], children: [] }
    if (!isCertain) knowsContexts = false
    lacksLabels ||= kind === 'useDebugValue'
    // React Compiler takes memos out, where it can.
    if (!isCertain || (isCompiled && (kind === 'useMemo' || kind === 'useCallback'))) {
      if (!kind || slotsTakenBy(kind) > 0) expected.push({ kind: null })
      return []
    }
    if (kind === 'useContext' || kind === 'use') {
      const made = await createdContextOf(argument, within, modules)
      // An argument that cannot be followed may be a promise, or a context that was read before.
      if (!made && (kind === 'use' || contextsWritten.length > 0)) knowsContexts = false
      if (!contextsWritten.includes(made)) contextsWritten.push(made)
      const context = knowsContexts ? contexts[contextsWritten.indexOf(made)] : undefined
      if (!made) knowsContexts = false
      return context ? [{ ...draft, context: new WeakRef(context) }] : []
    }
    if (kind && slotsTakenBy(kind) > 0) expected.push({ kind, draft })
    if (kind) return kind === 'useDebugValue' && site.literal === undefined ? [] : [draft]
    const body = called?.path.at(-1)
    if (called && !callers.includes(body!))
      return [{ ...draft, children: await draftsIn(called, [...callers, body!]) }]
    knowsContexts = false
    draft.isLibrary = !!file
    // A wrapper such as MobX's `observer` runs the user's component, and so the user's hooks, inside its own.
    expected.push({ kind: null, draft: file && isLibraryFile(file) ? undefined : draft })
    return [draft]
  }

  const drafts = await draftsIn(component, [])
  const owned = align(
    expected.map(({ kind }) => kind),
    found,
  )
  const kinds = [...found]
  const unclaimed = new Set(found.keys())
  const bare = (index: number): Draft => ({ name: found[index]!, kind: found[index], index, children: [] })
  for (const [position, { kind, draft }] of expected.entries()) {
    for (const index of draft ? (owned?.[position] ?? []) : []) {
      unclaimed.delete(index)
      if (!kind) draft!.children.push(bare(index))
      else kinds[(draft!.index = index)] = kind
    }
  }

  const certain = withoutUnplaced(drafts)
  for (const index of unclaimed) {
    const next = certain.findIndex((draft) => (firstIndexIn(draft) ?? -1) > index)
    certain.splice(next < 0 ? certain.length : next, 0, bare(index))
  }
  const isComplete =
    knowsContexts &&
    !!owned &&
    expected.every(({ kind }) => kind) &&
    contextsWritten.length === contexts.length
  return { entries: entriesOf(certain), kinds, isComplete, lacksLabels }
}

/** The function that a call leads to, if it is the user's. A library's hooks vary too much from build to build. */
async function ownHookOf(
  callee: Node,
  within: SourceFunction,
  modules: Modules,
): Promise<SourceFunction | undefined> {
  const { file } = within
  if (!file) return declaredFunctionOf(callee, within)
  if (isFromReact(callee, file)) return undefined
  const [value, other] = await new Evaluator(modules).valuesOf(callee, file)
  return typeof value === 'object' && !other && !isLibraryFile(value.file)
    ? sourceFunctionOf(value)
    : undefined
}

/** Spares a search of React's own source. */
function isFromReact(callee: Node, file: Module): boolean {
  const root = callee.type === 'MemberExpression' ? callee.object : callee
  const binding = root.type === 'Identifier' ? bindingAt(pathTo(file, root), root.name) : undefined
  const statement = binding && pathTo(file, binding.declaration)[1]
  return statement?.type === 'ImportDeclaration' && /^react(?:-dom)?$/.test(statement.source.value)
}

/** The call of `createContext` that an argument leads to. */
async function createdContextOf(
  argument: Node | undefined,
  { file }: SourceFunction,
  modules: Modules,
): Promise<Node | undefined> {
  const [value, other] = file && argument ? await new Evaluator(modules).valuesOf(argument, file) : []
  return typeof value === 'object' && !other && calleeNameOf(value.node) === 'createContext'
    ? value.node
    : undefined
}

function withoutUnplaced(drafts: readonly Draft[]): Draft[] {
  return drafts
    .filter(({ kind, index }) => !kind || slotsTakenBy(kind) === 0 || index !== undefined)
    .map((draft) => ({ ...draft, children: withoutUnplaced(draft.children) }))
}

function firstIndexIn({ index, children }: Draft): number | undefined {
  return index ?? children.map(firstIndexIn).find((each) => each !== undefined)
}
