import type { Origin } from '../fiber/components/origins.ts'
import type { Clue } from './clues/clue.ts'
import type { Sightings } from './clues/sightings.ts'
import type { Finder } from './finder.ts'
import type { MapFile } from './maps.ts'
import { pace } from './pace.ts'
import type { Excerpt } from './source-file.ts'

const INFERRED = 'No function text tells it apart, so this is inferred from the source that uses it.'
const NO_TEXT = 'It is known only from the source text that renders it, which was not found.'

/** The origin of each function, class and context. */
export async function lookUp(
  sightings: Sightings,
  finder: Finder,
  files: readonly MapFile[],
): Promise<[object, Origin][]> {
  const keys = [...sightings].flatMap(([key, clue]) => [key, ...(clue?.users ?? [])])
  const functions = [...new Set(keys)].filter((key) => typeof key === 'function')
  const origins = new Map(await finder.find(functions, files))
  const excerpts = new Map<object, Excerpt | undefined>()
  const hasRead = new Set<unknown>()

  async function follow(clue: Clue): Promise<Origin> {
    for (const user of clue.users) {
      if (!excerpts.has(user)) excerpts.set(user, await finder.excerptOf(user, files))
      await pace()
    }
    const users = clue.users.map((user) => excerpts.get(user))
    if (users.length > 0 && !users.some(Boolean))
      return { note: origins.get(clue.users[0]!)!.note ?? NO_TEXT }
    const sources = await finder.sourceFiles(clue.wanted?.(users) ?? {}, files)
    if (!sources) return { note: NO_TEXT }
    for (const source of hasRead.has(clue.definitionsIn) ? [] : sources) {
      clue.definitionsIn(source)
      await pace()
    }
    hasRead.add(clue.definitionsIn)
    return clue.identify(users, sources) ?? { note: clue.doubt }
  }

  const found: [object, Origin][] = []
  for (const [key, clue] of sightings) {
    const own = origins.get(key) ?? {}
    const holds = clue && (own.file ?? '').includes(clue.madeIn ?? '')
    // A source that cannot be read costs only the types that it is needed for.
    found.push([key, holds ? merged(own, await follow(clue).catch(() => ({ note: clue.doubt })), clue) : own])
  }
  return found
}

/** What is not placed keeps the place of the function that React calls, but never the name of that. */
function merged(own: Origin, traced: Origin, { hasName, standIn }: Clue): Origin {
  const { name, note = INFERRED } = traced
  return { ...(traced.file ? traced : own), name: hasName ? undefined : name, note, standIn }
}
