import { announceChange } from '../fiber/commits/commits.ts'
import { usesHookFilters } from '../fiber/state/hooks/filters.ts'
import type { RuleBook } from '../rules/rule-book.ts'
import { readHooksForQueries, type QueryReading } from '../sources/index.ts'

/** Has hooks read while a rule in force asks about them, and only then. */
export class HookNeeds {
  #reading: QueryReading | undefined

  constructor(book: RuleBook) {
    book.onChange(() => {
      const isNeeded = book.rules.some(
        ({ paused, target }) => !paused && target.type === 'query' && usesHookFilters(target.query),
      )
      if (isNeeded === (this.#reading !== undefined)) return
      this.#reading?.stop()
      this.#reading = isNeeded ? readHooksForQueries() : undefined
      // The rule has been searched for already, with nobody to hear what it needed.
      if (isNeeded) announceChange()
    })
  }

  /** Resolves when the rules have all that can be read without waiting for the app. */
  async settled(): Promise<void> {
    await this.#reading?.settled()
  }
}
