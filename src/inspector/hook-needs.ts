import { announceChange } from '../fiber/commits/commits.ts'
import { queryNeeds } from '../fiber/filter-declarations.ts'
import type { RuleBook } from '../rules/rule-book.ts'
import { readHooksForQueries, type QueryReading } from '../sources/index.ts'

/** Reads hook names while an active rule's query needs them, and only then. */
export class HookNeeds {
  #reading: QueryReading | undefined

  constructor(book: RuleBook) {
    book.onChange(() => {
      const isNeeded = book.rules.some(
        ({ paused, target }) => !paused && target.type === 'query' && queryNeeds(target.query, 'hookNames'),
      )
      if (isNeeded === (this.#reading !== undefined)) return
      this.#reading?.stop()
      this.#reading = isNeeded ? readHooksForQueries() : undefined
      // The rule's search ran before the reader subscribed, so it has to run again.
      if (isNeeded) announceChange()
    })
  }

  /** Resolves when the rules have all that can be read without waiting for the app. */
  async settled(): Promise<void> {
    await this.#reading?.settled()
  }
}
