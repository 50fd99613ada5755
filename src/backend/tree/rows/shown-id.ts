import type { Item } from '../../../fiber/item.ts'
import { idsOf, keyOf } from '../../../fiber/tree/adapter.ts'

/** `Children.toArray` gives such a key to a child that has none. */
const KEY_OF_POSITION = /^\.[\da-z]+(?:[:/]\.?[\da-z]+)*$/

/** The id that a row shows for a node. */
export function shownIdOf(item: Item): string | undefined {
  return idsOf(item).find((id) => id !== keyOf(item) || !KEY_OF_POSITION.test(id))
}
