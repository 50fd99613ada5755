import { isHost, isSuspense } from '../fiber/item.ts'
import { editingObstacle } from '../fiber/state/editing.ts'
import type { Location } from '../fiber/tree/locate.ts'
import { builtNameOf, hasDisplayName, nameOf } from '../fiber/components/names.ts'
import { originOf } from '../fiber/components/origins.ts'
import type { Details, NodeLink, SourceLocation } from '../bridge/replies.ts'
import type { Params } from '../bridge/requests.ts'
import { isDevelopmentRoot, ownersOf } from '../fiber/tree/owners.ts'
import { clip } from './clip.ts'
import { notesOn } from './rules/node-state.ts'
import { passingIn } from './tree/view-walk.ts'
import { identityOf } from './tree/rows.ts'
import { sectionsOf } from './values/node-values.ts'
import { valueLinesOf } from './values/value-lines.ts'
import type { Workspace } from './workspace.ts'

const MAX_ANCESTORS = 200

/** All that the panel shows of the active node. */
export function detailsOf(workspace: Workspace, { open }: Params<'details'>): Details | null {
  const { selection, handles, view, session, renders, fallbacks } = workspace
  const location = selection.active
  if (!location) return null
  const { item, ancestors, root } = location
  workspace.getters.showNode(handles.of(item))
  const boundary = [...ancestors, item].findLast(isSuspense)
  return {
    ...identityOf(workspace, location),
    ancestors: passingIn(view.spec, ancestors)
      .slice(-MAX_ANCESTORS)
      .map((each) => handles.linkTo(each)),
    owners: isDevelopmentRoot(root) ? ownerLinks(workspace, location) : null,
    notes: notesOn(location, session),
    lines: valueLinesOf(sectionsOf(location), open, workspace.getters),
    renders: renders.describe(location),
    editingObstacle: editingObstacle(location),
    suspense: boundary ? { handle: handles.of(boundary), isForced: fallbacks.has(boundary) } : null,
    source: sourceOf(location),
  }
}

function ownerLinks({ handles }: Workspace, location: Location): NodeLink[] {
  return ownersOf(location).map(({ item, name }) =>
    item ? handles.linkTo(item) : { handle: null, name: clip(name) },
  )
}

function sourceOf({ item }: Location): SourceLocation {
  const {
    note,
    file,
    line = null,
    column = null,
    url = null,
  } = (isHost(item) ? undefined : originOf(item)) ?? {}
  const builtName = builtNameOf(item)
  return {
    builtName: builtName === nameOf(item) ? null : clip(builtName),
    // With its file known, a note can only be about a name that the displayName outranks.
    note: note && !(file && hasDisplayName(item)) ? clip(note, 1000) : null,
    file: file ? clip(file, 1000) : null,
    line,
    column,
    url: url && url.href.length <= 2000 ? url : null,
  }
}
