// Makes a type's tree from the best that there is: a render's stacks, or else the source alone.
import { hookShapeOf } from '../../fiber/state/hooks/kinds.ts'
import type { HookTree } from '../../fiber/state/hooks/hook-trees.ts'
import { builtInNamed, slotsTakenBy } from '../../fiber/state/hooks/slots.ts'
import { canWatchRenders, type WatchedRender } from '../../fiber/state/hooks/watch-renders.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { isDevelopmentRoot } from '../../fiber/versions.ts'
import { pace } from '../pace.ts'
import { withSources } from '../service.ts'
import { Modules } from '../names/variables/modules.ts'
import { entriesOf } from './drafts.ts'
import { frameInfoOf, framesOf, keyOfFrame } from './hook-stacks.ts'
import { entriesFromRender, type Level } from './tree-from-render.ts'
import { treeFromSource } from './tree-from-source.ts'
import { hookCallsIn, parseOwnText, sourceFunctionOf } from './source-calls.ts'

/** A render function, with one of its nodes. */
export interface Target {
  type: object
  location: Location
}

const NO_SOURCE = 'Names are missing because no source map leads to unminified source of this component.'
const SOURCE_NOT_FOUND = 'The source of this component was not found. Its next render may lead to it.'
const NEXT_RENDER = 'Hooks that have no name yet get one when this component next renders.'
const CANNOT_WATCH =
  "To name every hook, import 'fiberscope/install' before React loads: in a test, as a setup file. It needs React 16.13 or later."

export async function treesFromRenders(
  targets: readonly (Target & { render: WatchedRender })[],
): Promise<Map<object, HookTree>> {
  const trees = new Map<object, HookTree>()
  for (const { type, location, render } of targets) {
    const isDevelopment = isDevelopmentRoot(location.root)
    const frames = framesOf(render)
    const facts = await frameInfoOf(frames.flat(), isDevelopment)
    const levels = frames.map((each) =>
      each.map((frame): Level => ({ frame, ...facts.get(keyOfFrame(frame)) })),
    )
    const hasSource = levels.some((each) => each.some(({ site }) => site))
    const ownText = !hasSource && isDevelopment && (await addSitesFromOwnText(type, render, levels))
    const isNested = levels.some((each) => each.length > 1)
    trees.set(type, {
      entries: entriesFromRender(render.calls, levels, isDevelopment),
      kinds: render.calls.flatMap(({ kind }) => (kind && slotsTakenBy(kind) > 0 ? kind : [])),
      isComplete: true,
      note: hasSource || (ownText && !isNested) ? undefined : NO_SOURCE,
    })
  }
  return trees
}

/** With no script to read, the component's own calls can still be told from its text, one for one. */
async function addSitesFromOwnText(
  type: object,
  { calls }: WatchedRender,
  levels: Level[][],
): Promise<boolean> {
  const written = await parseOwnText(type)
  const sites = written ? hookCallsIn(written).map(({ site }) => site) : []
  const own = levels.filter((each, position) => each.length > (calls[position]!.kind ? 0 : 1))
  const places = [...new Set(own.map(([first]) => keyOfFrame(first!.frame)))]
  const siteOf = ([first]: Level[]): Level['site'] => sites[places.indexOf(keyOfFrame(first!.frame))]
  const agrees = (each: Level[]): boolean =>
    each.length > 1 || builtInNamed(siteOf(each)!.callee!) === calls[levels.indexOf(each)]!.kind
  if (sites.length !== places.length || !own.every(agrees)) return false
  for (const each of own) each[0]!.site = siteOf(each)
  return true
}

export function treesFromSource(targets: readonly Target[]): Promise<Map<object, HookTree>> {
  // Taken now, as the nodes may be gone by the time that their sources are in.
  const shapes = targets.map(({ location }) => hookShapeOf(location.item))
  return withSources(async (finder) => {
    const trees = new Map<object, HookTree>()
    const modules = new Modules(finder.maps)
    if (targets.length > 0) await finder.find(targets.map(({ type }) => type))
    for (const [position, { type, location }] of targets.entries()) {
      const shape = shapes[position]!
      const definition = await finder.definitionOf(type)
      const written =
        (definition && sourceFunctionOf(definition)) ??
        (isDevelopmentRoot(location.root) ? await parseOwnText(type) : undefined)
      const canWatch = canWatchRenders(location)
      if (written) {
        const tree = await treeFromSource(written, shape, modules)
        trees.set(type, {
          ...tree,
          note: tree.isComplete ? undefined : canWatch ? NEXT_RENDER : CANNOT_WATCH,
        })
      } else {
        const entries = entriesOf(
          shape.kinds.map((kind, index) => ({ name: kind, kind, index, children: [] })),
        )
        // A render can still find the source of a function that has no place, such as one whose text occurs twice.
        const note = canWatch && !(await finder.startOf(type)) ? SOURCE_NOT_FOUND : NO_SOURCE
        trees.set(type, { entries, kinds: shape.kinds, isComplete: false, note })
      }
      await pace()
    }
    return trees
  })
}
