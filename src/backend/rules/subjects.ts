import { MAX_QUERY_LENGTH } from '../../core/parse.ts'
import { quote } from '../../core/scanner.ts'
import { searchAll } from '../../core/search.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import type { Item } from '../../fiber/item.ts'
import { nameOf } from '../../fiber/components/names.ts'
import { selectorIn } from '../../fiber/tree/scope.ts'
import type { ResolvedTarget } from '../../rules/rule.ts'
import { matchesOf, queryTarget } from '../../rules/targets.ts'
import type { Subject } from '../../bridge/requests.ts'
import type { Workspace } from '../workspace.ts'

/** Each gets a rule and a selector of its own. For more, a query is the tool. */
const MAX_SINGLE_NODES = 200

/** The committed nodes that a button in the panel stands for. */
export function itemsOf({ view, selection, handles, session }: Workspace, subject: Subject): readonly Item[] {
  const { query } = view.spec
  const found = (): Item[] => (query ? searchAll(fiberAdapter, view.starts, query) : [])
  switch (subject.of) {
    case 'matches':
      return found()
    case 'selection':
      return selection.items
    case 'node':
      return [handles.locate(subject.handle).item]
    case 'type': {
      const isOfType = (item: Item): boolean => nameOf(item) === subject.name
      return query ? found().filter(isOfType) : searchAll(fiberAdapter, view.starts, isOfType)
    }
    case 'rule': {
      const rule = session.book.rules.find(({ id }) => id === subject.id)
      return rule ? matchesOf(rule.target, session.scope) : []
    }
  }
}

/**
 * A query for the whole page that finds what the panel shows for the matches or for a type, within its
 * root and its search. The plainest one that gives the same nodes is taken. Null if none does.
 */
export function queryFor(workspace: Workspace, subject: Subject): ResolvedTarget | null {
  const { view, session } = workspace
  view.search.checkWellFormed()
  const search = view.search.target
  const name = subject.of === 'type' ? quote(subject.name) : ''
  const root = view.root && selectorIn(session.scope, view.root.item)
  if (!search && !name) throw new Error('There is no search, and so there are no matches.')
  if (!root && !(search && name)) return search ?? queryTarget(name)

  // Two negations make a whole query into one step.
  const narrow = search ? `${name}:not(:not(${search.text}))` : name
  const plain = name || (search!.query.length === 1 ? search!.text : narrow)
  const candidates = [plain, narrow].map((step) => (root ? `${root} ${step}` : step))
  if (root) candidates.push(`${root}:not(:not(${narrow})), ${root} ${narrow}`)

  const wanted = itemsOf(workspace, subject)
  for (const text of candidates.filter(({ length }) => length <= MAX_QUERY_LENGTH)) {
    const target = queryTarget(text)
    const found = matchesOf(target, session.scope)
    if (found.length === wanted.length && found.every((item, index) => item === wanted[index])) return target
  }
  return null
}

export function checkNodeCount({ length }: readonly Item[]): void {
  if (length === 0) throw new Error('No row is selected.')
  if (length > MAX_SINGLE_NODES)
    throw new Error(
      `That is ${length} single nodes, and the limit is ${MAX_SINGLE_NODES}. Search for them instead.`,
    )
}
