import { pace } from '../pace.ts'

/** The length of the prefix that is hashed. */
const WINDOW = 12
/** Below this many texts, the engine's own search for each is quicker. */
const MANY = 16
const CHUNK = 1 << 18
const HASH_MASK = (1 << 20) - 1
/** 31 to the power of WINDOW, in 32 bits. */
const OUTGOING = Array.from({ length: WINDOW }).reduce<number>((product) => Math.imul(product, 31), 1)

/** Returns whether more matches of the text are wanted. The search may report them anyway. */
type OnMatch = (text: string, offset: number) => boolean

/** Finds thousands of texts in one pass over each script. A text's matches come in order. */
export function createSearch(texts: readonly string[]): (script: string, onMatch: OnMatch) => Promise<void> {
  const isHashed = (text: string): boolean => texts.length >= MANY && text.length >= WINDOW
  const plain = texts.filter((text) => !isHashed(text))
  const sorted = texts.filter(isHashed).sort()
  const hasHash = new Uint8Array(sorted.length > 0 ? HASH_MASK + 1 : 0)
  /** For each text, the index of the longest other one that it starts with. */
  const prefixes: number[] = []
  const longestPrefix = (text: string, index: number): number => {
    while (index >= 0 && !text.startsWith(sorted[index]!)) index = prefixes[index]!
    return index
  }
  for (const [index, text] of sorted.entries()) {
    let hash = 0
    for (let at = 0; at < WINDOW; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0
    hasHash[hash & HASH_MASK] = 1
    prefixes.push(longestPrefix(text, index - 1))
  }

  function matchAt(script: string, offset: number, onMatch: OnMatch): void {
    const rest = script.slice(offset)
    let last = -1
    for (let after = sorted.length; after - last > 1;) {
      const middle = (last + after) >> 1
      if (sorted[middle]! <= rest) last = middle
      else after = middle
    }
    for (let index = longestPrefix(rest, last); index >= 0; index = prefixes[index]!)
      onMatch(sorted[index]!, offset)
  }

  function scan(script: string, from: number, onMatch: OnMatch): void {
    const end = Math.min(script.length, from + CHUNK + WINDOW - 1)
    for (let at = from, hash = 0; at < end; at++) {
      const start = at - WINDOW + 1
      const outgoing = start > from ? Math.imul(script.charCodeAt(start - 1), OUTGOING) : 0
      hash = (Math.imul(hash, 31) + script.charCodeAt(at) - outgoing) | 0
      if (hasHash[hash & HASH_MASK] && start >= from) matchAt(script, start, onMatch)
    }
  }

  return async (script, onMatch) => {
    for (const text of plain) {
      for (let at = -1; (at = script.indexOf(text, at + 1)) >= 0 && onMatch(text, at););
      if (script.length > CHUNK) await pace()
    }
    for (let from = 0; sorted.length > 0 && from < script.length; from += CHUNK) {
      scan(script, from, onMatch)
      await pace()
    }
  }
}
