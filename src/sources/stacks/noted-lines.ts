// Up to React 18 the compiler notes each element's line in the script. Some versions of Vite's React plugin put a header
// before the source first, so that all notes of a file are too high by its length. The source map is right.
import type { Origin } from '../../fiber/components/origins.ts'
import { download } from '../scripts/download.ts'
import { frameLocationOf, readFrameLocations } from './frame-locations.ts'

/** A module that a dev server compiles by itself. */
const SERVED_MODULE = /^https?:\/\/[^?#]+\.[jt]sx?(?:\?|$)/
const NOTE = /lineNumber: (\d+),\s+columnNumber: (\d+)/
const HEADER_MARK = 'prevRefreshReg'

/** By a component's origin, which a hot update replaces. */
const shifts = new WeakMap<Origin, number>()

/** By how many lines the notes in a component's file are too high. Undefined until that has been read. */
export function shiftOfNotes(origin: Origin): number | undefined {
  return SERVED_MODULE.test(origin.url?.href ?? '') && hasFastRefresh() ? shifts.get(origin) : 0
}

export async function readShiftOfNotes(origin: Origin): Promise<void> {
  shifts.set(origin, await measureShift(origin.url!.href).catch(() => 0))
}

function hasFastRefresh(): boolean {
  return '$RefreshReg$' in globalThis
}

async function measureShift(url: string): Promise<number> {
  const { text } = await download(url, {})
  const note = text.includes(HEADER_MARK) && NOTE.exec(text)
  if (!note) return 0
  const before = text.slice(0, note.index).split('\n')
  const frame = { functionName: '', url, line: before.length, column: before.at(-1)!.length + 1 }
  await readFrameLocations([frame])
  // A note maps to the start of its element. If it leads to another column, it has no mapping of its own.
  const place = frameLocationOf(frame)
  return place?.isMapped && place.column === Number(note[2]) ? Number(note[1]) - place.line : 0
}
