import type { QueryFault } from '../../../bridge/replies.ts'
import { QueryError } from '../../../core/query.ts'
import { queryTarget } from '../../../rules/targets.ts'

/** A box that takes a query. While its text is malformed, the last good one holds. */
export class QueryBox {
  target: ReturnType<typeof queryTarget> | null = null
  fault: QueryFault = null

  /** Returns whether the query in force has changed. */
  set(text: string): boolean {
    const before = this.target?.text
    try {
      this.target = text.trim() === '' ? null : queryTarget(text)
      this.fault = null
    } catch (error) {
      if (!(error instanceof QueryError)) throw error
      this.fault = { message: error.message, position: error.position }
    }
    return this.target?.text !== before
  }

  /** The last good query may be one that the user only passed through while typing, so it is shown but not acted on. */
  checkWellFormed(): void {
    if (this.fault) throw new Error('The query is malformed. Finish it first.')
  }
}
