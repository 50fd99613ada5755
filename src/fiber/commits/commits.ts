import { Emitter } from '../../core/emitter.ts'
import { guarded } from '../guarded.ts'
import type { FiberRoot } from '../internals.ts'
import { diffCommit, type Diff } from './diff.ts'
import { registry, report } from './global-hook.ts'
import { RootWatch } from './root-watch.ts'
import { discoverRoots, hookCoversAllRoots } from './roots.ts'

/** A notice that the tree may have changed. Read it synchronously: the next commit overwrites the fibers. */
export interface Commit {
  /** False if React committed nothing, as when a root was found late: then anything may have changed. */
  exact: boolean
  /** The root that committed. Null unless it is exact. */
  root: FiberRoot | null
  diff(): Diff
}

const commits = new Emitter<[Commit]>(guarded)
const earlyCommits = new Emitter<[Commit]>(guarded)

/** Calls a listener in each commit, once the DOM is changed. Nothing runs while there is no listener. */
export function onCommit(listener: (commit: Commit) => void): () => void {
  // What was mounted before this call must not reach the listener as a commit.
  const { watch } = registry()
  watch?.check()
  const stop = onKnownCommit(listener)
  if (!watch) findMissedRoots()
  return stop
}

/** The same, ahead of the other listeners: for one that stores data which they read. */
export function onCommitFirst(listener: (commit: Commit) => void): () => void {
  const unsubscribe = earlyCommits.subscribe(listener)
  const stop = onCommit(() => {})
  return () => {
    unsubscribe()
    stop()
  }
}

/** `onCommit` without scanning the page for other roots. The caller calls `findMissedRoots` later. */
export function onKnownCommit(listener: (commit: Commit) => void): () => void {
  const state = registry()
  const unsubscribe = commits.subscribe(listener)
  state.listeners.add(announce)
  return () => {
    unsubscribe()
    if (commits.size === 0) state.listeners.delete(announce)
    // Another copy of Fiberscope may still be listening.
    if (state.listeners.size === 0) state.watch?.stop()
  }
}

/** Finds the roots that the hook missed, so that a read which follows is current. */
export function findMissedRoots(): void {
  const state = registry()
  if (state.watch) return state.watch.check()
  const foundNew = discoverRoots()
  if (state.listeners.size === 0 || typeof document === 'undefined') return
  if (!hookCoversAllRoots()) state.watch = new RootWatch()
  if (foundNew) report(null)
}

/** Tells listeners that anything may have changed, though React committed nothing. */
export function announceChange(): void {
  announce(null)
}

function announce(root: FiberRoot | null): void {
  let diff: Diff | undefined = root ? undefined : { structural: true, updated: [] }
  const commit: Commit = { exact: root !== null, root, diff: () => (diff ??= diffCommit(root!)) }
  earlyCommits.emit(commit)
  commits.emit(commit)
}
