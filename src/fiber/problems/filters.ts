import type { Filter, Filters } from '../../core/filter.ts'
import type { Item } from '../internals.ts'
import { isCompiled } from '../jsx/compiled.ts'
import { isMine } from '../jsx/my-code.ts'
import { problemsOf } from './node-problems.ts'
import { isSuspended } from './suspense.ts'

const filter = (test: (item: Item) => boolean): Filter<Item> => ({ takes: 'nothing', compile: () => test })

/** The marks that a row of the tree can have, as filters. */
export const MARK_FILTERS: Filters<Item> = {
  error: filter((item) => problemsOf(item).some(({ level }) => level === 'error')),
  warning: filter((item) => problemsOf(item).some(({ level }) => level === 'warning')),
  suspended: filter((item) => isSuspended(item)),
  compiled: filter((item) => isCompiled(item)),
  mine: filter((item) => isMine(item)),
}
