// A cache of the source locations of stack frames, which can be read synchronously.
import { Emitter } from '../../core/emitter.ts'
import { onOriginsChange } from '../../fiber/components/origins.ts'
import type { SourceLocation } from '../../fiber/source-location.ts'
import type { FrameSource } from './frame-source.ts'
import { loadRecovery } from '../on-demand.ts'
import type { StackFrame } from './stack-frames.ts'

/** Where a stack frame or some JSX is in the source. */
export interface ResolvedLocation extends SourceLocation {
  isLibrary: boolean
  /** False if it is a position in a script that has no usable map. */
  isMapped: boolean
}

const MAX_KEPT = 50_000

/** Turbopack, webpack's `eval` and a server run each version of a module under one URL. */
const REUSED_URL = /^(?!https?:)|\?id=/

const locations = new Map<string, { frame: StackFrame; location: ResolvedLocation | null }>()
export const locationsRead: Emitter = new Emitter()
const keyOf = ({ url, line, column }: StackFrame): string => `${line}:${column}:${url}`

let rereading: Promise<void> | undefined

// A map may have come from disk, or with a hot update.
onOriginsChange(() => {
  const mayHaveChanged = [...locations.values()].filter(
    ({ frame, location }) => !location?.isMapped || (!location.isLibrary && REUSED_URL.test(frame.url)),
  )
  rereading = read(mayHaveChanged.map(({ frame }) => frame))
})

/** Undefined until the frame has been read, and null if it has no location. */
export function frameLocationOf(frame: StackFrame): ResolvedLocation | null | undefined {
  return frame.url === '' ? null : locations.get(keyOf(frame))?.location
}

/** Looks frames up in their scripts' source maps. It never rejects. */
export async function readFrameLocations(frames: readonly StackFrame[]): Promise<void> {
  await rereading
  const unread = frames.filter((frame) => frameLocationOf(frame) === undefined)
  return read([...new Map(unread.map((frame) => [keyOf(frame), frame])).values()])
}

/** Not the source itself, which holds the file's text. */
export function locationIn(source: FrameSource | undefined): ResolvedLocation | null {
  if (!source) return null
  const { file, line, column, url, isLibrary, isMapped } = source
  return { file, line, column, url, isLibrary, isMapped }
}

async function read(frames: readonly StackFrame[]): Promise<void> {
  if (frames.length === 0) return
  const sources = await loadRecovery()
    .then(({ resolveFrames }) => resolveFrames(frames))
    .catch(() => [])
  // Each hot update brings new URLs.
  if (locations.size > MAX_KEPT) locations.clear()
  frames.forEach((frame, index) =>
    locations.set(keyOf(frame), { frame, location: locationIn(sources[index]) }),
  )
  locationsRead.emit()
}

export function onLocationsRead(listener: () => void): () => void {
  return locationsRead.subscribe(listener)
}

/** The source name of the innermost function or class around a frame that is capitalized, as a component is. */
export async function componentNameAt(frame: StackFrame): Promise<string | undefined> {
  const { resolveFrames, functionsAround } = await loadRecovery()
  const [source] = await resolveFrames([frame])
  return (await functionsAround(source)).findLast(({ name }) => /^[A-Z]/.test(name))?.name
}
