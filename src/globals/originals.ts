import { LANGUAGE, ORIGINALS_KEY, PLATFORM, STATICS } from './names.ts'

// A page's `function Map() {}` replaces the browser's. So the first script of ours in a page saves the originals,
// and later ones use those. This folder itself is not bound, and reads globals from `globalThis`.

type Table = Record<string, unknown>

const page = globalThis as unknown as Table

/** As the page has it now. A name may have a dot. */
export function current(name: string): unknown {
  return name.split('.').reduce<unknown>((holder, key) => (holder as Table | undefined)?.[key], page)
}

/** False for a page's own, a polyfill, a fake timer, and all of jsdom. */
export function isNative(value: unknown, name: string): boolean {
  if (typeof value !== 'function')
    return {}.toString.call(value).toLowerCase() === `[object ${name.toLowerCase()}]`
  return value.name === name.split('.').pop() && /\[native code]\s*}$/.test(isNative.toString.call(value))
}

function saveOriginals(): Table {
  const saved: Table = { __proto__: null }
  // A server has no page, and Node loads a library when some of these are read.
  if (!page.document) return saved
  for (const names of [LANGUAGE, STATICS, PLATFORM]) {
    for (const name of names) {
      const value = current(name)
      if (isNative(value, name)) saved[name] = value
    }
  }
  globalThis.Object.defineProperty(page, ORIGINALS_KEY, { value: saved, configurable: true })
  return saved
}

/** The globals that were still the browser's own when Fiberscope first ran. */
export const originals: Table = (page[ORIGINALS_KEY] as Table | undefined) ?? saveOriginals()
