// Makes a type's outline from the best that there is: a render's stacks, or else the source alone.
import { hookShapeOf } from '../../fiber/state/hooks/kinds.ts'
import type { HookOutline } from '../../fiber/state/hooks/outlines.ts'
import { builtInNamed, slotsTakenBy } from '../../fiber/state/hooks/slots.ts'
import { canWatchRenders, type WatchedRender } from '../../fiber/state/hooks/watch-renders.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { isDevelopmentRoot } from '../../fiber/tree/owners.ts'
import type { Origin } from '../../fiber/components/origins.ts'
import { Lines } from '../lines.ts'
import { pace } from '../pace.ts'
import { resolveFunctions, type FrameSource } from '../recovery.ts'
import { entriesOf } from './drafts.ts'
import { factsOf, framesOf, isReadable, keyOfFrame } from './frames.ts'
import { entriesFromRender, type Level } from './outline-from-render.ts'
import { outlineFromSource } from './outline-from-source.ts'
import { functionAt, hookCallsIn, ownTextOf } from './written-calls.ts'

/** A render function, with one of its nodes. */
export interface Subject {
  type: object
  location: Location
}

const NO_SOURCE = 'Names are missing because no source map leads to the source of this component.'
const SOURCE_NOT_FOUND = 'The source of this component was not found. Its next render may lead to it.'
const NEXT_RENDER = 'The rest get their names when this component next renders.'
const CANNOT_WATCH =
  'The rest have no names. That needs React 16.13 or later, with the hook installed before React loads.'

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

export async function outlinesFromSource(subjects: readonly Subject[]): Promise<Map<object, HookOutline>> {
  const outlines = new Map<object, HookOutline>()
  // Taken now, as the nodes may be gone by the time that their sources are in.
  const shapes = subjects.map(({ location }) => hookShapeOf(location.item))
  const sources = subjects.length > 0 ? await resolveFunctions(subjects.map(({ type }) => type)) : []
  for (const [position, { type, location }] of subjects.entries()) {
    const [shape, source] = [shapes[position]!, sources[position]]
    const isDevelopment = isDevelopmentRoot(location.root)
    const program = source && isReadable(source, isDevelopment) ? await source.syntax() : undefined
    const inSource = program && functionAt(program, source!.code!.text, source!.code!.offset)
    const written = inSource ?? (isDevelopment ? await ownTextOf(type) : undefined)
    if (written) {
      const rest = canWatchRenders(location) ? NEXT_RENDER : CANNOT_WATCH
      const outline = outlineFromSource(
        written,
        shape,
        inSource ? placesIn(source!) : () => undefined,
        !!source?.isLibrary,
      )
      outlines.set(type, { ...outline, note: outline.isComplete ? undefined : rest })
    } else {
      const entries = entriesOf(shape.kinds.map((kind, index) => ({ name: kind, kind, index, children: [] })))
      // A render can still find the source of a function that has no place, such as one whose text has a twin.
      const note = source || !canWatchRenders(location) ? NO_SOURCE : SOURCE_NOT_FOUND
      outlines.set(type, { entries, kinds: shape.kinds, isComplete: false, note })
    }
    await pace()
  }
  return outlines
}

function placesIn({ file, url, code }: FrameSource): (offset: number) => Origin {
  const lines = new Lines(code!.text)
  return (offset) => {
    const { line, column } = lines.positionOf(offset)
    return { file, line: line + 1, column: column + 1, url: url && { href: url.href, line, column } }
  }
}
