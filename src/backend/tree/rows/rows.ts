import { clip } from '../../../core/clip.ts'
import { depthBelow } from '../../../core/cursor.ts'
import { readProp } from '../../../core/prop-test.ts'
import { testsIn, type Query } from '../../../core/query.ts'
import type { Item } from '../../../fiber/item.ts'
import { fiberAdapter } from '../../../fiber/tree/adapter.ts'
import { hasItem, indexOfItem } from '../../../fiber/tree/item-map.ts'
import { locate, type Location } from '../../../fiber/tree/locate.ts'
import { kindOf, nameOf } from '../../../fiber/components/names.ts'
import type { Row } from '../../../bridge/replies.ts'
import { previewOf } from '../../../fiber/values/preview.ts'
import type { Verdict } from '../../../rules/verdicts.ts'
import { locateWeak } from '../../handles.ts'
import { isMarked, marksOf } from '../../problems/row-marks.ts'
import { rowCountsOf } from '../../renders/row-counts.ts'
import { chainStateOf } from '../../rules/node-state.ts'
import type { Workspace } from '../../workspace.ts'
import { mainNodeOf } from './chain-names.ts'
import { describeFolded } from './folded-row.ts'
import { COLLAPSED, HAS_CHILDREN, MATCH } from './node-list.ts'
import type { RowIndex } from './row-index.ts'
import { indexKeyOf, shownIdOf } from '../../../fiber/tree/generated-ids.ts'

const MAX_TESTED_PROPS = 4
const MAX_PROBLEM_NODES = 500
const MAX_MARKED_PER_RULE = 200

/** The fields that a row and the details share. */
export function identityOf(
  { handles }: Workspace,
  { item, ancestors }: Location,
): Pick<Row, 'handle' | 'name' | 'kind' | 'id' | 'depth'> {
  const id = shownIdOf(item)
  return {
    handle: handles.of(item),
    name: clip(nameOf(item)),
    kind: kindOf(item),
    id: id === undefined ? null : clip(id),
    depth: depthBelow(fiberAdapter, ancestors),
  }
}

export function describeRows(workspace: Workspace, index: RowIndex, start: number, end: number): Row[] {
  const { view, selection, session, handles } = workspace
  const { verdicts } = session.enforcer
  const paths = testedPaths(view.search.target?.query ?? [])
  const withoutDom = index.withoutDomIn(start, end)
  // A search leaves out most nodes, and their marks would all gather on the paths to its matches.
  const byRow = (locations: () => (Location | null)[]): Map<number, Item[]> | undefined =>
    view.search.target ? undefined : groupByNearestRow(locations(), index)
  const problemNodes = byRow(() => view.scan.problemNodes.slice(0, MAX_PROBLEM_NODES).map(locateWeak))
  const covered = {
    hidden: byRow(() => coveredNodes(verdicts.visibility)),
    disabled: byRow(() => coveredNodes(verdicts.input)),
  }

  return index.items.slice(start, end).flatMap((head, offset): Row | [] => {
    const row = start + offset
    const location = locate(index.membersOf(row).at(-1)!)
    if (!location) return []
    // The index may have stale alternates.
    const chain = committedChain(index.membersOf(row), location)
    const chosen = chain.find((each) => selection.isActive(each)) ?? chain.find((each) => selection.has(each))
    const node = chosen ?? mainNodeOf(chain)!
    const own = node === location.item ? location : locate(node)!
    const marked = chain.filter(isMarked)
    const inside = problemNodes?.get(row)?.filter((each) => !chain.includes(each)) ?? []
    const unfolded = view.folds.unfoldedChainOf(head)
    const above = index.items[index.parents[row]!]
    const flags = index.flags[row]!
    const noDom = withoutDom.get(row) ?? []
    const { ruled, ...state } = chainStateOf(own, chain, verdicts)
    const required = [node, ...new Set([...ruled.flatMap((each) => each ?? []), ...marked.slice(0, 2)])]
    return {
      ...identityOf(workspace, own),
      indexKey: indexKeyOf(chain[0]!),
      level: index.levelOf(row),
      ...index.positionOf(row),
      isOpen: flags & HAS_CHILDREN ? (flags & COLLAPSED) === 0 : null,
      isMatch: (flags & MATCH) !== 0,
      isSelected: selection.has(node),
      ...state,
      toggled: ruled.map((each) => each && handles.linkTo(each)),
      ruledInside: (['hidden', 'disabled'] as const).filter(
        (field) =>
          state[field] !== 'rule' &&
          state[field] !== 'ancestor' &&
          covered[field]?.get(row)?.some((each) => !chain.includes(each) && indexOfItem(noDom, each) < 0),
      ),
      omitted: index.omittedAfter(row) || undefined,
      tested: testedProps(node, paths),
      renders: rowCountsOf(node),
      folded: describeFolded(workspace, chain, noDom, required),
      canRefold: unfolded && unfolded !== (above && view.folds.unfoldedChainOf(above)),
      marks: marksOf(node, marked, inside),
    }
  })
}

/** The committed nodes of a chain, given the location of its innermost. */
function committedChain(members: readonly Item[], { item, ancestors }: Location): Item[] {
  if (members.length === 1) return [item]
  const wanted = new Set(members)
  return [...ancestors.filter((each) => hasItem(wanted, each)), item]
}

/** A problem or a rule on a node that has no row shows on the nearest row above it. */
function groupByNearestRow(locations: readonly (Location | null)[], index: RowIndex): Map<number, Item[]> {
  const byRow = new Map<number, Item[]>()
  for (const location of locations) {
    if (!location) continue
    const row = index.nearestRowOf([...location.ancestors, location.item])
    byRow.set(row, [...(byRow.get(row) ?? []), location.item])
  }
  return byRow
}

/** The first nodes that each rule hides or disables. Isolate is left out, as it hides something nearly everywhere. */
function coveredNodes(verdicts: ReadonlyMap<Item, Verdict>): (Location | null)[] {
  const counts = new Map<Verdict, number>()
  const locations: (Location | null)[] = []
  for (const [item, verdict] of verdicts) {
    const count = counts.get(verdict) ?? 0
    if (!verdict.covers || verdict.rule.effect === 'isolate' || count >= MAX_MARKED_PER_RULE) continue
    counts.set(verdict, count + 1)
    locations.push(locate(item))
  }
  return locations
}

function testedPaths(query: Query): (readonly string[])[] {
  const paths = testsIn(query).flatMap((test) => (test.type === 'prop' ? [test.path] : []))
  return [...new Map(paths.map((path) => [path.join('.'), path])).values()].slice(0, MAX_TESTED_PROPS)
}

function testedProps(item: Item, paths: readonly (readonly string[])[]): Row['tested'] {
  return paths.flatMap((path) => {
    const value = readProp(fiberAdapter, item, path)
    return value == null ? [] : { name: clip(path.join('.'), 60), preview: clip(previewOf(value), 60) }
  })
}
