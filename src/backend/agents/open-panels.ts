import type { Session } from '../../inspector/session.ts'
import type { Workspace } from '../workspace.ts'

const workspaces = new WeakMap<Session, Workspace>()

/** Lets an agent see what the user sees, until the returned function is called. */
export function shareWithAgents(workspace: Workspace): () => void {
  const { session } = workspace
  workspaces.set(session, workspace)
  return () => {
    if (workspaces.get(session) === workspace) workspaces.delete(session)
  }
}

export function openWorkspaceOf(session: Session): Workspace | undefined {
  return workspaces.get(session)
}
