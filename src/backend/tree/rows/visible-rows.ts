import { ownValue } from '../../../core/own-value.ts'
import { isHost, previousPropsOf, type Item } from '../../../fiber/item.ts'
import { propsOf } from '../../../fiber/state/props.ts'
import { hasItem } from '../../../fiber/tree/item-map.ts'

/** Through these an element can hide or disable the rows below it. */
const STATE_PROPS = ['className', 'style', 'hidden', 'open', 'disabled', 'inert', 'aria-disabled']

/** Remembers the rows that the panel shows, so that a commit elsewhere causes no refresh. */
export class VisibleRows {
  private rows = new WeakSet<Item>()

  setRows(items: readonly Item[]): void {
    this.rows = new WeakSet(items)
  }

  /** Whether an item's update may show in a row. */
  readonly isVisible = (item: Item): boolean => {
    if (hasItem(this.rows, item)) return true
    const [now, before] = [propsOf(item), previousPropsOf(item)]
    return isHost(item) && STATE_PROPS.some((name) => ownValue(now, name) !== ownValue(before, name))
  }
}
