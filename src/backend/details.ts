import { clip } from '../core/clip.ts'
import { isHost } from '../fiber/item.ts'
import { readOnlyReason } from '../fiber/state/editing.ts'
import type { Location } from '../fiber/tree/locate.ts'
import { builtNameOf, hasDisplayName, nameOf } from '../fiber/components/names.ts'
import { originOf } from '../fiber/components/origins.ts'
import type { Details } from '../bridge/replies.ts'
import type { Params } from '../bridge/requests.ts'
import { stepLineOf } from './effects/interaction-replies.ts'
import { hookDetailsOf } from './hooks/hook-details.ts'
import { problemDetailsOf } from './problems/problem-details.ts'
import { notesOn } from './rules/node-state.ts'
import { listedAmong } from './tree/search/view-walk.ts'
import { identityOf } from './tree/rows/rows.ts'
import { jsxDetailsOf, sourceLineOf } from './tree/rows/source-lines.ts'
import { sectionsOf } from './values/node-values.ts'
import { valueLinesOf } from './values/value-lines.ts'
import type { Workspace } from './workspace.ts'

const MAX_ANCESTORS = 200

/** All that the panel shows of the active node. */
export function detailsOf(workspace: Workspace, { open }: Params<'details'>): Details | null {
  const { selection, handles, view, session, renders } = workspace
  const location = selection.active
  if (!location) return null
  const { item, ancestors } = location
  workspace.getters.showNode(handles.of(item))
  // The details are polled, so the next answer has the lines.
  void workspace.history.locate(item)
  return {
    ...identityOf(workspace, location),
    ancestors: listedAmong(view.spec, ancestors)
      .slice(-MAX_ANCESTORS)
      .map((each) => handles.linkTo(each)),
    ...jsxDetailsOf(handles, location),
    notes: notesOn(location, session),
    lines: valueLinesOf(location, sectionsOf(location), open, workspace.getters),
    renders: renders.describe(location),
    history: workspace.history.describe(item).map(stepLineOf),
    ...hookDetailsOf(workspace, location),
    readOnlyReason: readOnlyReason(location),
    ...problemDetailsOf(handles, location),
    source: sourceOf(location),
  }
}

function sourceOf({ item }: Location): Details['source'] {
  const origin = (isHost(item) ? undefined : originOf(item)) ?? {}
  const { note, file } = origin
  const builtName = builtNameOf(item)
  return {
    builtName: builtName === nameOf(item) ? null : clip(builtName),
    // With its file known, a note can only be about a name that the displayName outranks.
    note: note && !(file && hasDisplayName(item)) ? clip(note, 1000) : null,
    ...sourceLineOf(origin),
  }
}
