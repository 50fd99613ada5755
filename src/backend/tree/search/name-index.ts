import type { ExtendedAdapter } from '../../../core/adapter.ts'
import { compileLocalTest } from '../../../core/node-test.ts'
import type { Query } from '../../../core/query.ts'
import { formerNamesOf, nameOf } from '../../../fiber/components/names.ts'
import type { Item } from '../../../fiber/item.ts'
import { idsOf } from '../../../fiber/tree/adapter.ts'
import type { NamesInUse } from '../../../inspector/near-names.ts'

/** Nodes that no loose search can tell apart. */
interface Group {
  name: string
  formerNames: readonly string[]
  ids: readonly string[]
  count: number
}

const groupAdapter: ExtendedAdapter<Group> = {
  child: () => null,
  name: ({ name }) => name,
  formerNames: ({ formerNames }) => formerNames,
  ids: ({ ids }) => ids,
}

/**
 * The names and ids in a view, so that a word which is being typed is counted with no walk. It holds only text,
 * and is thrown away at any commit that could change it.
 */
export class NameIndex {
  private readonly groups: Group[] = []
  private readonly plainGroups = new Map<string, Group>()

  add(node: Item): void {
    const [name, formerNames, ids] = [nameOf(node), formerNamesOf(node), idsOf(node)]
    if (ids.length > 0) return void this.groups.push({ name, formerNames, ids, count: 1 })
    const key = formerNames.length === 0 ? name : [name, ...formerNames].join('\0')
    const group = this.plainGroups.get(key)
    if (group) group.count++
    else this.plainGroups.set(key, this.groups[this.groups.push({ name, formerNames, ids, count: 1 }) - 1]!)
  }

  /** The number of matches. Undefined for any query but a lone `:like()`. */
  count(query: Query): number | undefined {
    const [step, ...others] = query.flat()
    const [test, ...more] = step?.tests ?? []
    if (others.length + more.length > 0 || step?.direct || test?.type !== 'like') return undefined
    const passes = compileLocalTest(groupAdapter, test)
    return this.groups.reduce((sum, group) => (passes(group, 0) ? sum + group.count : sum), 0)
  }

  namesInUse(): NamesInUse {
    const { groups } = this
    return {
      present: new Set(groups.map(({ name }) => name)),
      former: new Set(groups.flatMap(({ formerNames }) => formerNames)),
    }
  }

  countsByName(): Map<string, number> {
    const counts = new Map<string, number>()
    for (const { name, count } of this.groups) counts.set(name, (counts.get(name) ?? 0) + count)
    return counts
  }
}
