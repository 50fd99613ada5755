import type { ProblemCounts } from '../../../bridge/tree-replies.ts'
import { isHost, type Item } from '../../../fiber/item.ts'
import { isLibraryInternal } from '../../../fiber/jsx/my-code.ts'
import { problemsOf } from '../../../fiber/problems/node-problems.ts'
import { countProblems } from '../../problems/row-marks.ts'
import { NameIndex } from './name-index.ts'
import { walkView, type ViewSpec } from './view-walk.ts'

/** What only a walk of the whole view can tell. It is made after the rows are painted, and no search makes it again. */
export class Survey {
  isStale = true
  /** The nodes that have a problem, in tree order. */
  troubled: WeakRef<Item>[] = []
  problems: ProblemCounts = { errors: 0, warnings: 0 }
  /** How many components "My code" leaves out. */
  leftOut = 0
  /** Good only while the survey is not stale. */
  names = new NameIndex()

  /** Returns whether it found anything that the panel shows, now or before. */
  update({ starts, onlyOwnCode }: ViewSpec): boolean {
    const hadAny = this.troubled.length + this.leftOut > 0
    const troubled: Item[] = []
    let leftOut = 0
    const names = (this.names = new NameIndex())
    walkView({ starts, query: null, wrappers: null }, (node) => {
      names.add(node)
      if (isHost(node)) return
      if (problemsOf(node).length > 0) troubled.push(node)
      if (onlyOwnCode && isLibraryInternal(node)) leftOut++
    })
    this.isStale = false
    this.troubled = troubled.map((node) => new WeakRef(node))
    this.problems = countProblems(troubled)
    this.leftOut = leftOut
    return hadAny || troubled.length + leftOut > 0
  }
}
