import type { Subject } from '../../bridge/requests.ts'
import { nameOf } from '../../fiber/components/names.ts'
import type { Item } from '../../fiber/item.ts'
import { hasItem } from '../../fiber/tree/item-map.ts'
import { matchesOf } from '../../rules/targets.ts'
import { listedNodesOf } from '../tree/search/view-walk.ts'
import type { Workspace } from '../workspace.ts'

/** Each gets a rule and a selector of its own. For more, a query is the tool. */
const MAX_SINGLE_NODES = 200

/** The committed nodes that a button in the panel stands for. */
export function itemsOf(workspace: Workspace, subject: Subject): readonly Item[] {
  const { view, handles, session } = workspace
  switch (subject.of) {
    case 'matches':
      return view.search.target ? listedNodesOf(view.spec) : []
    case 'selection':
      return listedSelection(workspace)
    case 'node':
      return [handles.locate(subject.handle).item]
    case 'type':
      return listedNodesOf(view.spec).filter((item) => nameOf(item) === subject.name)
    case 'rule': {
      const rule = session.book.rules.find(({ id }) => id === subject.id)
      return rule ? matchesOf(rule.target, session.scope) : []
    }
  }
}

/** A search may leave selected nodes out of sight. Nothing acts on those. */
export function listedSelection({ view, selection }: Workspace): Item[] {
  const { items } = selection
  if (!view.search.target || items.length === 0) return items
  const index = view.indexOrPreview
  if (items.length === 1 && index.rowOf(items[0]) >= 0) return items
  const matches = new Set(index.matches)
  return items.filter((item) => hasItem(matches, item) || index.nearestRowOf([item]) >= 0)
}

export function checkNodeCount({ length }: readonly Item[]): void {
  if (length === 0) throw new Error('No row is selected.')
  if (length > MAX_SINGLE_NODES)
    throw new Error(
      `That is ${length} single nodes, and the limit is ${MAX_SINGLE_NODES}. Search for them instead.`,
    )
}
