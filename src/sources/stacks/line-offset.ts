// Up to React 18 the compiler records each element's line in `__source`. Some versions of Vite's React plugin add a
// header to the source first, which offsets all those lines. The source map is right.
import type { Origin } from '../../fiber/components/origins.ts'
import { download } from '../scripts/download.ts'
import { frameLocationOf, readFrameLocations } from './frame-locations.ts'

/** A module that a dev server compiles by itself. */
const SERVED_MODULE = /^https?:\/\/[^?#]+\.[jt]sx?(?:\?|$)/
const SOURCE_PROP = /lineNumber: (\d+),\s+columnNumber: (\d+)/
const HEADER_MARK = 'prevRefreshReg'

/** By a component's origin, which a hot update replaces. */
const offsets = new WeakMap<Origin, number>()

/** The offset of `__source` lines in a component's file. Undefined until that has been read. */
export function lineOffsetOf(origin: Origin): number | undefined {
  return SERVED_MODULE.test(origin.url?.href ?? '') && hasFastRefresh() ? offsets.get(origin) : 0
}

export async function readLineOffset(origin: Origin): Promise<void> {
  offsets.set(origin, await measureOffset(origin.url!.href).catch(() => 0))
}

function hasFastRefresh(): boolean {
  return '$RefreshReg$' in globalThis
}

async function measureOffset(url: string): Promise<number> {
  const { text } = await download(url, {})
  const match = text.includes(HEADER_MARK) && SOURCE_PROP.exec(text)
  if (!match) return 0
  const before = text.slice(0, match.index).split('\n')
  const frame = { functionName: '', url, line: before.length, column: before.at(-1)!.length + 1 }
  await readFrameLocations([frame])
  // `__source` maps to the start of its element. If it leads to another column, it has no mapping of its own.
  const location = frameLocationOf(frame)
  return location?.isMapped && location.column === Number(match[2]) ? Number(match[1]) - location.line : 0
}
