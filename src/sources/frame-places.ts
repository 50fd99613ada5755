// The places in the source of stack frames, kept so that they can be read without waiting.
import { onOriginsChange } from '../fiber/components/origins.ts'
import { loadRecovery } from './on-demand.ts'
import type { StackFrame } from './stack-frames.ts'

/** A line of the source. */
export interface Place {
  file: string
  /** Counted from 1, as is `column`. */
  line: number
  column: number
  /** The arguments for DevTools' `openResource`. */
  url?: { href: string; line: number; column: number }
  isLibrary: boolean
  /** False if it is a place in a script that has no usable map. */
  isMapped: boolean
}

const MAX_KEPT = 50_000

const places = new Map<string, Place | null>()
const listeners = new Set<() => void>()
const keyOf = ({ url, line, column }: StackFrame): string => `${line}:${column}:${url}`

// A map may have come from disk.
onOriginsChange(() => places.forEach((place, key) => place?.isMapped === false && places.delete(key)))

/** Undefined until the frame has been read, and null if it has no place. */
export function placeOf(frame: StackFrame): Place | null | undefined {
  return frame.url === '' ? null : places.get(keyOf(frame))
}

/** Looks frames up in their scripts' source maps. It never rejects. */
export async function readPlaces(frames: readonly StackFrame[]): Promise<void> {
  const unread = new Map(
    frames.filter((frame) => placeOf(frame) === undefined).map((frame) => [keyOf(frame), frame]),
  )
  if (unread.size === 0) return
  const sources = await loadRecovery()
    .then(({ resolveFrames }) => resolveFrames([...unread.values()]))
    .catch(() => [])
  // Each hot update brings new addresses.
  if (places.size > MAX_KEPT) places.clear()
  ;[...unread.keys()].forEach((key, index) => {
    const source = sources[index]
    if (!source) return void places.set(key, null)
    // Not the source itself, which holds the file's text.
    const { file, line, column, url, isLibrary, isMapped } = source
    places.set(key, { file, line, column, url, isLibrary, isMapped })
  })
  announcePlaces()
}

export function announcePlaces(): void {
  for (const listener of listeners) listener()
}

export function onPlacesRead(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}
