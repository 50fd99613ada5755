import type { NodeTest } from './node-test.ts'
import type { PropTest, Range } from './query.ts'

/** What may stand in a filter's parentheses, by the word for it. */
interface Arguments {
  /** `:mine` */
  nothing: undefined
  /** `:hook(useCart)` */
  name: string
  /** `:rendered(5..)`, or with no parentheses at all. */
  range: Range | undefined
  /** `:state(user.role=admin)`: all that `[…]` takes. */
  test: PropTest
}

/** A `:filter` that one sort of tree adds to the language. `compile` is called once for each search. */
export type Filter<T> = {
  [Takes in keyof Arguments]: { takes: Takes; compile(argument: Arguments[Takes]): NodeTest<T> }
}[keyof Arguments]

export type Filters<T> = Readonly<Record<string, Filter<T>>>
