import type { HookEntry } from '../../fiber/state/hooks/hook-trees.ts'
import { builtInNamed, slotsTakenBy } from '../../fiber/state/hooks/slots.ts'
import type { HookCall } from '../../fiber/state/hooks/watch-renders.ts'
import type { StackFrame } from '../stacks/stack-frames.ts'
import { isHookName } from './call-site.ts'
import { entriesOf, type Draft } from './drafts.ts'
import { keyOfFrame, placeOf, type FrameInfo } from './hook-stacks.ts'

/** A frame of a hook call, with what is known of it. */
export interface Level extends FrameInfo {
  frame: StackFrame
}

/** A custom hook above a built-in one. Calls that share a key were made inside the same call of it. */
interface Step {
  key: string
  draft: Draft
  isRepeated?: boolean
}

/**
 * Nests a render's hook calls by their stacks. `trustsFrames` says whether a function's name in a
 * frame is the one that it was given.
 */
export function entriesFromRender(
  calls: readonly HookCall[],
  levels: readonly Level[][],
  trustsFrames: boolean,
): HookEntry[] {
  const top: Draft[] = []
  /** The custom hooks that the call before was in, each with the stack of its first call. */
  let open: (Step & { firstCall: string })[] = []
  let index = 0
  for (const [position, { kind, context }] of calls.entries()) {
    const { steps, leaf } = stepsOf(levels[position]!, trustsFrames)
    const call = keyOf(levels[position]!)
    // In a loop, one call site calls a hook many times, and each time begins as the first did.
    const isSameCall = ({ key, isRepeated }: Step, depth: number): boolean =>
      open[depth]?.key === key && !(isRepeated && open[depth].firstCall === call)
    const fork = steps.findIndex((step, depth) => !isSameCall(step, depth))
    open = open.slice(0, fork < 0 ? steps.length : fork)
    const add = (draft: Draft): number => (open.at(-1)?.draft.children ?? top).push(draft)
    for (const step of steps.slice(open.length)) {
      add(step.draft)
      open.push({ ...step, firstCall: call })
    }
    if (!kind) continue
    // A map that leads to another of React's hooks is wrong here. An alias, such as `useIsomorphicEffect`, is not.
    const callee = leaf.site?.callee
    const isTrue = isHookName(callee) && (builtInNamed(callee) ?? kind) === kind
    const site = isTrue ? leaf.site : undefined
    add({
      ...leaf,
      site,
      route: site && leaf.route,
      name: kind,
      kind,
      context,
      index: slotsTakenBy(kind) > 0 ? index++ : undefined,
      children: [],
    })
  }
  return entriesOf(top)
}

function stepsOf(levels: readonly Level[], trustsFrames: boolean): { steps: Step[]; leaf: Partial<Draft> } {
  let steps: Step[] = []
  let leaf: Partial<Draft> = {}
  let route: Draft['route'] = []
  for (const [depth, { frame, source, site }] of levels.entries()) {
    const caller = levels[depth - 1]?.site?.callee
    const enclosing = site ? site.enclosing : trustsFrames ? nameInFrame(frame) : null
    const isLibrary = source?.isLibrary ?? /[/\\]node_modules[/\\]/.test(frame.url)
    if (depth > 0 && !isHookName(caller)) {
      // A wrapper such as MobX's `observer` calls the user's component from inside a hook of its own.
      const entersUserCode =
        !!source && !isLibrary && levels.slice(0, depth).every((each) => each.source?.isLibrary)
      if (isHookName(enclosing)) {
        const place = levels[depth - 1]!.source
        const draft = { name: enclosing, isLibrary, place: place && placeOf(place), route, children: [] }
        steps.push({ key: `${keyOf(levels.slice(0, depth))} ${enclosing}`, draft })
        route = []
      } else if (entersUserCode || /^[A-Z][a-z]\w/.test(enclosing ?? '')) [steps, route] = [[], []]
    }
    // Under another name, a minifier may have put one function inside another and left it no frame.
    const skipsFrame = isHookName(caller) && isHookName(enclosing) && enclosing !== caller && !isLibrary
    route = route && site && !site.isRepeated && !skipsFrame ? [...route, site] : undefined
    leaf = { site, route, place: source && placeOf(source) }
    const next = levels[depth + 1]
    if (next && isHookName(site?.callee)) {
      const draft = { ...leaf, name: site.callee, isLibrary: next.source?.isLibrary, children: [] }
      steps.push({ key: keyOf(levels.slice(0, depth + 1)), draft, isRepeated: site.isRepeated })
      route = []
    }
  }
  return { steps, leaf }
}

function keyOf(levels: readonly Level[]): string {
  return levels.map(({ frame }) => keyOfFrame(frame)).join(' ')
}

/** Chromium puts the receiver before a function's name, and Firefox the functions around it. */
function nameInFrame({ functionName }: StackFrame): string {
  return functionName.replace(/.*[./]/, '')
}
