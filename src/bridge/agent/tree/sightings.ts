import { ownValue } from '../../../core/own-value.ts'
import { isHost, type Fiber, type Item } from '../../../fiber/internals.ts'

/** Through these an element can hide or disable the rows below it. */
const STATE_PROPS = ['className', 'style', 'hidden', 'open', 'disabled', 'inert', 'aria-disabled']

/** Remembers the rows that the panel shows, so that a commit elsewhere costs it nothing. */
export class Sightings {
  private rows = new WeakSet<Item>()

  setRows(items: readonly Item[]): void {
    this.rows = new WeakSet(items)
  }

  /** Whether a fiber's update may show in a row. */
  readonly isVisible = (fiber: Fiber): boolean => {
    const before = fiber.alternate!
    if (this.rows.has(fiber) || this.rows.has(before)) return true
    return (
      isHost(fiber) &&
      STATE_PROPS.some((name) => ownValue(fiber.memoizedProps, name) !== ownValue(before.memoizedProps, name))
    )
  }
}
