import type { ProblemCounts } from '../../../bridge/tree-replies.ts'
import { isHost, type Item } from '../../../fiber/item.ts'
import { isLibraryInternal } from '../../../fiber/jsx/my-code.ts'
import { problemsOf } from '../../../fiber/problems/node-problems.ts'
import { countProblems } from '../../problems/row-marks.ts'
import { NameIndex } from './name-index.ts'
import type { ViewFilters } from './view-walk.ts'

/** Totals that need a walk of the whole view. They are computed after the rows are painted, and do not depend on the search. */
export class TreeScan {
  isStale = true
  /** The nodes that have a problem, in tree order. */
  problemNodes: WeakRef<Item>[] = []
  problems: ProblemCounts = { errors: 0, warnings: 0 }
  /** How many components "My code" leaves out. */
  libraryComponents = 0

  /** The same walk indexes the names, so that the next word that is typed needs none. */
  update(filters: ViewFilters): { names: NameIndex; mayHaveChanged: boolean } {
    const { onlyOwnCode } = filters
    const hadAny = this.problemNodes.length + this.libraryComponents > 0
    const problemNodes: Item[] = []
    let libraryComponents = 0
    const names = new NameIndex(filters, (node) => {
      if (isHost(node)) return
      if (problemsOf(node).length > 0) problemNodes.push(node)
      if (onlyOwnCode && isLibraryInternal(node)) libraryComponents++
    })
    this.isStale = false
    this.problemNodes = problemNodes.map((node) => new WeakRef(node))
    this.problems = countProblems(problemNodes)
    this.libraryComponents = libraryComponents
    return { names, mayHaveChanged: hadAny || problemNodes.length + libraryComponents > 0 }
  }
}
