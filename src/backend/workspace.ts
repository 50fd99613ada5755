import { ForcedFallbacks } from '../fiber/problems/forced-fallbacks.ts'
import type { Session } from '../inspector/session.ts'
import { EffectHistory } from './effects/effect-history.ts'
import { Handles } from './handles.ts'
import { HookFollower } from './hooks/hook-follower.ts'
import { RenderLog } from './render-log.ts'
import { Selection } from './tree/navigation/selection.ts'
import { TreeView } from './tree/tree-view.ts'
import { Viewport } from './tree/rows/viewport.ts'
import { GetterResults } from './values/getter-results.ts'

/** All that the page keeps for one open panel. It is dropped when the panel closes; the session's rules stay. */
export interface Workspace {
  readonly session: Session
  readonly handles: Handles
  readonly getters: GetterResults
  readonly hooks: HookFollower
  readonly view: TreeView
  readonly selection: Selection
  readonly viewport: Viewport
  readonly renders: RenderLog
  readonly history: EffectHistory
  readonly fallbacks: ForcedFallbacks
}

export function createWorkspace(session: Session): Workspace {
  return {
    session,
    handles: new Handles(),
    getters: new GetterResults(),
    hooks: new HookFollower(),
    view: new TreeView(session.scope),
    selection: new Selection(),
    viewport: new Viewport(),
    renders: new RenderLog(),
    history: new EffectHistory(),
    fallbacks: new ForcedFallbacks(),
  }
}
