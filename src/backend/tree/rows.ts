import { depthBelow } from '../../core/cursor.ts'
import { readProp } from '../../core/prop-test.ts'
import { testsIn, type Query } from '../../core/query.ts'
import { fiberAdapter, idsOf } from '../../fiber/tree/adapter.ts'
import type { Item } from '../../fiber/item.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import { kindOf, nameOf } from '../../fiber/components/names.ts'
import type { Row } from '../../bridge/replies.ts'
import { clip } from '../clip.ts'
import { stateOf } from '../rules/node-state.ts'
import { previewOf } from '../values/preview.ts'
import type { Workspace } from '../workspace.ts'
import { COLLAPSED, HAS_CHILDREN, MATCH, type RowIndex } from './row-index.ts'

const MAX_TESTED_PROPS = 4

/** What a row and the details both say of a node. */
export function identityOf(
  { handles }: Workspace,
  { item, ancestors }: Location,
): Pick<Row, 'handle' | 'name' | 'kind' | 'id' | 'depth'> {
  const id = idsOf(item)[0]
  return {
    handle: handles.of(item),
    name: clip(nameOf(item)),
    kind: kindOf(item),
    id: id === undefined ? null : clip(id),
    depth: depthBelow(fiberAdapter, ancestors),
  }
}

export function describeRows(workspace: Workspace, index: RowIndex, start: number, end: number): Row[] {
  const { view, selection, session } = workspace
  const { verdicts } = session.enforcer
  const paths = testedPaths(view.search.target?.query ?? [])

  return index.items.slice(start, end).flatMap((stale, offset): Row | [] => {
    const location = locate(stale)
    if (!location) return []
    const row = start + offset
    const flags = index.flags[row]!
    const isMatch = (flags & MATCH) !== 0
    return {
      ...identityOf(workspace, location),
      level: index.levelOf(row),
      ...index.placeOf(row),
      isOpen: flags & HAS_CHILDREN ? (flags & COLLAPSED) === 0 : null,
      isMatch,
      isSelected: selection.has(location.item),
      ...stateOf(location, verdicts),
      tested: testedProps(location.item, paths),
    }
  })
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
