import { guarded } from '../guarded.ts'
import type { FiberRoot } from '../internals.ts'
import { diffCommit, type Diff } from './diff.ts'
import { registry, report } from './global-hook.ts'
import { RootWatch } from './root-watch.ts'
import { discoverRoots, hearsEverything } from './roots.ts'

/** News that the tree may have changed. Read it at once: the next commit overwrites what it tells of. */
export interface Commit {
  /** False for news that is no commit, such as a root that was found late: then anything may have changed. */
  exact: boolean
  /** The root that committed. Null unless it is exact. */
  root: FiberRoot | null
  diff(): Diff
}

const listeners = new Set<(commit: Commit) => void>()
const firstListeners = new Set<(commit: Commit) => void>()

/** Calls a listener in each commit, once the DOM is changed. Nothing runs while there is no listener. */
export function onCommit(listener: (commit: Commit) => void): () => void {
  // What was mounted before this call must not reach the listener as a commit.
  const { watch } = registry()
  watch?.check()
  const stop = onKnownCommit(listener)
  if (!watch) catchUp()
  return stop
}

/** The same, ahead of the other listeners: for one that keeps what they may ask for. */
export function onCommitFirst(listener: (commit: Commit) => void): () => void {
  firstListeners.add(listener)
  const stop = onCommit(() => {})
  return () => {
    firstListeners.delete(listener)
    stop()
  }
}

/** `onCommit` without the search of the page for other roots, which the caller leaves to a later `catchUp`. */
export function onKnownCommit(listener: (commit: Commit) => void): () => void {
  const state = registry()
  listeners.add(listener)
  state.listeners.add(announce)
  return () => {
    listeners.delete(listener)
    if (listeners.size === 0) state.listeners.delete(announce)
    // Another copy of Fiberscope may still be listening.
    if (state.listeners.size === 0) state.watch?.stop()
  }
}

/** Finds the roots that the hook missed, so that a read which follows is current. */
export function catchUp(): void {
  const state = registry()
  if (state.watch) return state.watch.check()
  const foundNew = discoverRoots()
  if (state.listeners.size === 0 || typeof document === 'undefined') return
  if (!hearsEverything()) state.watch = new RootWatch()
  if (foundNew) report(null)
}

/** Tells listeners that anything may have changed, though React committed nothing. */
export function announceChange(): void {
  announce(null)
}

function announce(root: FiberRoot | null): void {
  let diff: Diff | undefined = root ? undefined : { structural: true, updated: [] }
  const commit: Commit = { exact: root !== null, root, diff: () => (diff ??= diffCommit(root!)) }
  for (const listener of firstListeners) guarded(() => listener(commit))
  for (const listener of listeners) guarded(() => listener(commit))
}
