import type { ExtendedAdapter } from '../../../core/adapter.ts'
import { compileLocalTest } from '../../../core/node-test.ts'
import { formerNamesOf, nameOf } from '../../../fiber/components/names.ts'
import type { Item } from '../../../fiber/item.ts'
import { idsOf } from '../../../fiber/tree/adapter.ts'
import type { NamesInUse } from '../../../inspector/near-names.ts'
import { passesViewOptions, walkView, type ViewFilters } from './view-walk.ts'

export interface Counts {
  all: number
  /** Those that pass the view's filters. */
  listed: number
}

/** Nodes that no word can tell apart. */
interface Group extends Counts {
  name: string
  formerNames: readonly string[]
  ids: readonly string[]
}

export type WordTest = { type: 'name' | 'id' | 'like'; value: string }

const groupAdapter: ExtendedAdapter<Group> = {
  child: () => null,
  name: ({ name }) => name,
  formerNames: ({ formerNames }) => formerNames,
  ids: ({ ids }) => ids,
}

/**
 * The names and ids in a view, so that a word which is being typed is counted with no walk. It holds only text,
 * and is dropped at any commit that could change it.
 */
export class NameIndex {
  private readonly groups: Group[] = []

  /** `visit` is called with each node, so that a caller can share the walk. */
  constructor(filters: ViewFilters, visit?: (node: Item) => void) {
    const withoutIds = new Map<string, Group>()
    walkView({ ...filters, query: null }, (node, _depth, _nesting, _isMatch, isFilteredOut) => {
      const [name, formerNames, ids] = [nameOf(node), formerNamesOf(node), idsOf(node)]
      const key = formerNames.length === 0 ? name : [name, ...formerNames].join('\0')
      let group = ids.length === 0 ? withoutIds.get(key) : undefined
      if (!group) {
        this.groups.push((group = { name, formerNames, ids, all: 0, listed: 0 }))
        if (ids.length === 0) withoutIds.set(key, group)
      }
      group.all++
      visit?.(node)
      if (!isFilteredOut && passesViewOptions(filters, node)) group.listed++
    })
  }

  has(type: 'name' | 'id', word: string): boolean {
    return this.groups.some((group) =>
      type === 'id' ? group.ids.includes(word) : group.name === word || group.formerNames.includes(word),
    )
  }

  /** Counts the nodes that pass either of up to two tests. */
  count(...tests: WordTest[]): Counts {
    const compiled = tests.map((test) => compileLocalTest(groupAdapter, test))
    const counts = { all: 0, listed: 0 }
    const [first, second] = compiled
    for (const group of first ? this.groups : []) {
      if (!first!(group, 0) && !second?.(group, 0)) continue
      counts.all += group.all
      counts.listed += group.listed
    }
    return counts
  }

  namesInUse(): NamesInUse {
    const { groups } = this
    return {
      present: new Set(groups.map(({ name }) => name)),
      former: new Set(groups.flatMap(({ formerNames }) => formerNames)),
    }
  }

  /** For each name, how many nodes a search for it finds. */
  countsByName(): Map<string, number> {
    const [all, listed] = [new Map<string, number>(), new Map<string, number>()]
    for (const group of this.groups) {
      all.set(group.name, (all.get(group.name) ?? 0) + group.all)
      if (group.listed > 0) listed.set(group.name, (listed.get(group.name) ?? 0) + group.listed)
    }
    return new Map([...all, ...listed])
  }
}
