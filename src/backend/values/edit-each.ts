import { plural } from '../../core/plural.ts'
import type { Item } from '../../fiber/item.ts'
import { awaitsRender, readOnlyReason } from '../../fiber/state/editing.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import { UncopyableError } from '../../fiber/values/copy-with.ts'
import { previewOf } from '../../fiber/values/preview.ts'
import type { Reply } from '../../bridge/replies.ts'
import { parseValue } from './value-text.ts'

const CHECK_EVERY_MS = 25
const MAX_CHECKS = 40

export interface EditedValue {
  /** Returns false for a node that has no place for the value. */
  set(location: Location, value: unknown): boolean
  get(location: Location): unknown
}

/** Sets a value on each node that has a place for it, and answers once React has rendered. Rejects if none has. */
export async function editEach(
  items: readonly Item[],
  text: string,
  edited: EditedValue,
  everyMatch = false,
): Promise<Reply<'edit'>> {
  const refusals: string[] = []
  const changed = items.filter((item) => {
    // Parsed for each, so that no two components share an object.
    const value = parseValue(text)
    const location = locate(item)
    const reason = location && readOnlyReason(location)
    if (reason) refusals.push(reason)
    try {
      return location && !reason && edited.set(location, value)
    } catch (error) {
      if (!(error instanceof UncopyableError)) throw error
      refusals.push(error.message)
      return false
    }
  })
  if (changed.length === 0)
    throw new Error(
      refusals[0] ?? (everyMatch ? 'No match has that value to edit.' : 'That value cannot be edited.'),
    )

  const value = parseValue(text)
  const { length: overwritten } = (await afterRenders(changed)).filter((at) => !holds(edited, at, value))
  const lacking = items.length - changed.length - refusals.length
  const where = everyMatch ? ` on ${plural(overwritten, 'match', 'matches')}` : ''
  const notes = [
    overwritten > 0 && `The app changed the value again${where}, right after the edit.`,
    lacking > 0 && `${lacking} had no such value to edit.`,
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
  try {
    const now = edited.get(location)
    return typeof value === 'object' ? previewOf(now) === previewOf(value) : Object.is(now, value)
  } catch {
    // What held the value is gone.
    return false
  }
}
