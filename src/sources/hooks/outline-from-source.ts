// With no render to watch, the calls that a component's source makes are laid over the hooks that its node has.
import type { Origin } from '../../fiber/components/origins.ts'
import type { HookShape } from '../../fiber/state/hooks/kinds.ts'
import type { HookOutline } from '../../fiber/state/hooks/outlines.ts'
import { builtInNamed, slotsTakenBy } from '../../fiber/state/hooks/slots.ts'
import { align, type Expected } from './align.ts'
import { entriesOf, type Draft } from './drafts.ts'
import { functionNamed, hookCallsIn, type WrittenFunction } from './written-calls.ts'

const MAX_CALLS = 500

export function outlineFromSource(
  component: WrittenFunction,
  { kinds: found, contexts, isCompiled }: HookShape,
  placeAt: (offset: number) => Origin | undefined,
  isLibrary: boolean,
): Pick<HookOutline, 'entries' | 'kinds' | 'isComplete'> {
  const expected: { kind: Expected; draft?: Draft }[] = []
  /** The arguments of the first calls of `useContext`. They read the first contexts, until one is unaccounted for. */
  const contextArguments: string[] = []
  let knowsContexts = true

  function draftsIn(written: WrittenFunction, callers: readonly string[]): Draft[] {
    return hookCallsIn(written).flatMap(({ site, offset, argument, isCertain }): Draft | [] => {
      const name = site.callee!
      const definition = functionNamed(name, written)
      const kind = definition ? undefined : builtInNamed(name)
      const draft: Draft = {
        name: kind ?? name,
        kind,
        site,
        place: placeAt(offset),
        isDirect: true,
        children: [],
      }
      // React Compiler takes these out, where it can.
      const mayBeGone = !isCertain || (isCompiled && (kind === 'useMemo' || kind === 'useCallback'))
      if (!isCertain || kind === 'use') knowsContexts = false
      if (mayBeGone) {
        if (!kind || slotsTakenBy(kind) > 0) expected.push({ kind: null })
        return []
      }
      if (kind === 'useContext') {
        if (!contextArguments.includes(argument)) contextArguments.push(argument)
        const context = knowsContexts ? contexts[contextArguments.indexOf(argument)] : undefined
        return context ? { ...draft, context: new WeakRef(context) } : []
      }
      if (kind && slotsTakenBy(kind) > 0) expected.push({ kind, draft })
      if (kind) return kind === 'use' || (kind === 'useDebugValue' && site.literal === undefined) ? [] : draft
      if (definition && !callers.includes(name) && expected.length < MAX_CALLS)
        return { ...draft, isLibrary, children: draftsIn(definition, [...callers, name]) }
      knowsContexts = false
      expected.push({ kind: null, draft })
      return draft
    })
  }

  const drafts = draftsIn(component, [])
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
    contextArguments.length === contexts.length
  return { entries: entriesOf(certain), kinds, isComplete }
}

function withoutUnplaced(drafts: readonly Draft[]): Draft[] {
  return drafts
    .filter(({ kind, index }) => !kind || slotsTakenBy(kind) === 0 || index !== undefined)
    .map((draft) => ({ ...draft, children: withoutUnplaced(draft.children) }))
}

function firstIndexIn({ index, children }: Draft): number | undefined {
  return index ?? children.map(firstIndexIn).find((each) => each !== undefined)
}
