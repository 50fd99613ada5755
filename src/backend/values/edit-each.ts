import { plural } from '../../core/plural.ts'
import type { Item } from '../../fiber/item.ts'
import { awaitsRender, readOnlyReason } from '../../fiber/state/editing.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import { UncopyableError } from '../../fiber/values/copy-with.ts'
import { previewOf } from '../../fiber/values/preview.ts'
import type { Reply } from '../../bridge/replies.ts'
import type { Session } from '../../inspector/session.ts'
import { selectorOrName } from '../agents/node-text.ts'
import { parseValue } from './value-text.ts'

const CHECK_EVERY_MS = 25
const MAX_CHECKS = 40
const MAX_NAMED = 5

export interface EditedValue {
  /** Whether it is being added. By default it is if no node has it. */
  isNew?: boolean
  /** Returns false if the node cannot take the value. */
  set(location: Location, value: unknown): boolean
  /** Undefined if the node lacks the value. */
  get(location: Location): { value: unknown } | undefined
}

/** Sets a value on each node that has it, or adds a new one to all. Resolves once React has rendered. */
export async function editEach(
  session: Session,
  items: readonly Item[],
  text: string,
  edited: EditedValue,
  everyMatch = false,
): Promise<Reply<'edit'>> {
  const refusals: string[] = []
  const lacking: Item[] = []
  const has = (location: Location | null): boolean => !!location && edited.get(location) !== undefined
  const isNew = edited.isNew ?? !items.some((item) => has(locate(item)))
  const changed = items.filter((item) => {
    // Parsed for each, so that no two components share an object.
    const value = parseValue(text)
    const location = locate(item)
    const reason = location && readOnlyReason(location)
    if (reason) refusals.push(reason)
    try {
      if (reason) return false
      if (location && (isNew || has(location)) && edited.set(location, value)) return true
      lacking.push(item)
      return false
    } catch (error) {
      if (!(error instanceof UncopyableError)) throw error
      refusals.push(error.message)
      return false
    }
  })
  const leftOut = lacking.slice(0, MAX_NAMED).map((item) => selectorOrName(session, item))
  if (lacking.length > MAX_NAMED) leftOut.push('…')
  if (changed.length === 0)
    throw new Error(
      refusals[0] ?? (everyMatch ? 'No match has that value to edit.' : 'That value cannot be edited.'),
    )

  const value = parseValue(text)
  const { length: overwritten } = (await afterRenders(changed)).filter((at) => !holds(edited, at, value))
  const where = everyMatch ? ` on ${plural(overwritten, 'match', 'matches')}` : ''
  const notes = [
    overwritten > 0 && `The app changed the value again${where}, right after the edit.`,
    lacking.length > 0 && `${lacking.length} had no such value to edit: ${leftOut.join(', ')}.`,
    refusals.length > 0 && `${refusals.length} refused. ${refusals[0]}`,
  ]
  return { changed: changed.length, note: notes.filter(Boolean).join(' ') }
}

/** The nodes that are still mounted. Two quiet checks in a row give effects the time to set state in answer. */
async function afterRenders(items: readonly Item[]): Promise<Location[]> {
  let locations: Location[] = []
  for (let checks = 0, quiet = 0; quiet < 2 && checks < MAX_CHECKS; checks++) {
    await new Promise((resolve) => setTimeout(resolve, CHECK_EVERY_MS))
    locations = items.flatMap((item) => locate(item) ?? [])
    quiet = locations.some(awaitsRender) ? 0 : quiet + 1
  }
  return locations.filter((location) => !awaitsRender(location))
}

function holds(edited: EditedValue, location: Location, value: unknown): boolean {
  const now = edited.get(location)
  return (
    !!now &&
    (typeof value === 'object' ? previewOf(now.value) === previewOf(value) : Object.is(now.value, value))
  )
}
