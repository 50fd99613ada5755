// Makes a type's outline from the best that there is: a render's stacks, or else the source alone.
import { hookShapeOf } from '../../fiber/state/hooks/kinds.ts'
import type { HookOutline } from '../../fiber/state/hooks/outlines.ts'
import { builtInNamed, slotsTakenBy } from '../../fiber/state/hooks/slots.ts'
import { canWatchRenders, type WatchedRender } from '../../fiber/state/hooks/watch-renders.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { isDevelopmentRoot } from '../../fiber/tree/owners.ts'
import { pace } from '../pace.ts'
import { withSources } from '../service.ts'
import { Modules } from '../names/variables/modules.ts'
import { entriesOf } from './drafts.ts'
import { factsOf, framesOf, keyOfFrame } from './hook-stacks.ts'
import { entriesFromRender, type Level } from './outline-from-render.ts'
import { outlineFromSource } from './outline-from-source.ts'
import { hookCallsIn, ownTextOf, writtenFunctionOf } from './written-calls.ts'

/** A render function, with one of its nodes. */
export interface Subject {
  type: object
  location: Location
}

const NO_SOURCE = 'Names are missing because no source map leads to unminified source of this component.'
const SOURCE_NOT_FOUND = 'The source of this component was not found. Its next render may lead to it.'
const NEXT_RENDER = 'Hooks that have no name yet get one when this component next renders.'
const CANNOT_WATCH =
  "To name every hook, import 'fiberscope/install' before React loads: in a test, as a setup file. It needs React 16.13 or later."

export async function outlinesFromRenders(
  subjects: readonly (Subject & { render: WatchedRender })[],
): Promise<Map<object, HookOutline>> {
  const outlines = new Map<object, HookOutline>()
  for (const { type, location, render } of subjects) {
    const isDevelopment = isDevelopmentRoot(location.root)
    const frames = framesOf(render)
    const facts = await factsOf(frames.flat(), isDevelopment)
    const levels = frames.map((each) =>
      each.map((frame): Level => ({ frame, ...facts.get(keyOfFrame(frame)) })),
    )
    const hasSource = levels.some((each) => each.some(({ site }) => site))
    const ownText = !hasSource && isDevelopment && (await addSitesFromOwnText(type, render, levels))
    const isNested = levels.some((each) => each.length > 1)
    outlines.set(type, {
      entries: entriesFromRender(render.calls, levels, isDevelopment),
      kinds: render.calls.flatMap(({ kind }) => (kind && slotsTakenBy(kind) > 0 ? kind : [])),
      isComplete: true,
      note: hasSource || (ownText && !isNested) ? undefined : NO_SOURCE,
    })
  }
  return outlines
}

/** With no script to read, the component's own calls can still be told from its text, one for one. */
async function addSitesFromOwnText(
  type: object,
  { calls }: WatchedRender,
  levels: Level[][],
): Promise<boolean> {
  const written = await ownTextOf(type)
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

export function outlinesFromSource(subjects: readonly Subject[]): Promise<Map<object, HookOutline>> {
  // Taken now, as the nodes may be gone by the time that their sources are in.
  const shapes = subjects.map(({ location }) => hookShapeOf(location.item))
  return withSources(async (finder, files) => {
    const outlines = new Map<object, HookOutline>()
    const modules = new Modules((wanted) => finder.maps.sources(wanted, files))
    if (subjects.length > 0)
      await finder.find(
        subjects.map(({ type }) => type),
        files,
      )
    for (const [position, { type, location }] of subjects.entries()) {
      const shape = shapes[position]!
      const definition = await finder.definitionOf(type, files)
      const written =
        (definition && writtenFunctionOf(definition)) ??
        (isDevelopmentRoot(location.root) ? await ownTextOf(type) : undefined)
      const canWatch = canWatchRenders(location)
      if (written) {
        const outline = await outlineFromSource(written, shape, modules)
        outlines.set(type, {
          ...outline,
          note: outline.isComplete ? undefined : canWatch ? NEXT_RENDER : CANNOT_WATCH,
        })
      } else {
        const entries = entriesOf(
          shape.kinds.map((kind, index) => ({ name: kind, kind, index, children: [] })),
        )
        // A render can still find the source of a function that has no place, such as one whose text occurs twice.
        const note = canWatch && !(await finder.startOf(type, files)) ? SOURCE_NOT_FOUND : NO_SOURCE
        outlines.set(type, { entries, kinds: shape.kinds, isComplete: false, note })
      }
      await pace()
    }
    return outlines
  })
}
