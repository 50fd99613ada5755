import type { QueryErrorInfo } from '../../../bridge/replies.ts'
import { QueryError } from '../../../core/query.ts'
import type { QueryTarget } from '../../../rules/rule.ts'
import { queryTarget } from '../../../rules/targets.ts'

/** The state of a query input. While its text is malformed, the last valid query stays in effect. */
export class QueryInput {
  /** As it was typed. `TreeView.spec` has what a lone word stands for. */
  target: QueryTarget | null = null
  error: QueryErrorInfo = null

  /** Returns whether the query in effect has changed. */
  set(text: string): boolean {
    const before = this.target?.text
    try {
      this.target = text.trim() === '' ? null : queryTarget(text)
      this.error = null
    } catch (error) {
      if (!(error instanceof QueryError)) throw error
      this.error = { message: error.message, position: error.position }
    }
    return this.target?.text !== before
  }

  /** The last valid query may be only a prefix of what the user is typing, so it is shown but not acted on. */
  checkWellFormed(): void {
    if (this.error) throw new Error('The query is malformed. Finish it first.')
  }
}
