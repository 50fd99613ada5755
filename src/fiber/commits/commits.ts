import { guarded } from '../guarded.ts'
import { diffCommit, type Diff } from './diff.ts'
import { DomWatcher } from './dom-watcher.ts'
import { registry } from './global-hook.ts'
import type { FiberRoot } from '../internals.ts'
import { discoverRoots, hearsEverything } from './roots.ts'

/** News that the tree may have changed. Read it at once: the next commit overwrites what it tells of. */
export interface Commit {
  /** False when it was inferred from the DOM: then anything may have changed, whatever `diff` says. */
  exact: boolean
  diff(): Diff
}

const listeners = new Set<(commit: Commit) => void>()
let watcher: DomWatcher | undefined

/** Calls a listener after each commit and before the next paint. Nothing runs while there is no listener. */
export function onCommit(listener: (commit: Commit) => void): () => void {
  const stop = onKnownCommit(listener)
  catchUp()
  return stop
}

/** The same without the search of the page for other roots, which the caller leaves to a later `catchUp`. */
export function onKnownCommit(listener: (commit: Commit) => void): () => void {
  listeners.add(listener)
  registry().listeners.add(hear)
  return () => {
    listeners.delete(listener)
    if (listeners.size > 0) return
    registry().listeners.delete(hear)
    stopWatching()
  }
}

/** Finds new roots and reports commits that the hook missed, so that a read which follows is current. */
export function catchUp(): void {
  if (watcher) return watcher.check(true)
  const foundNew = discoverRoots()
  if (listeners.size === 0 || typeof document === 'undefined') return
  if (!hearsEverything()) watcher = new DomWatcher((roots) => announce(roots, false), stopWatching)
  if (foundNew) announceChange()
}

/** The cheap part of `catchUp`: reports the commits that left a trace. */
export function flushCommits(): void {
  watcher?.check(false)
}

/** Tells listeners that anything may have changed, though React committed nothing. */
export function announceChange(): void {
  announce([], false)
}

function hear(root: FiberRoot): void {
  announce([root], true)
  watcher?.accept(root)
}

function announce(roots: readonly FiberRoot[], exact: boolean): void {
  let diff: Diff | undefined
  const merged = (diffs: Diff[]): Diff =>
    exact ? diffs[0]! : { structural: true, updated: diffs.flatMap(({ updated }) => updated) }
  const commit: Commit = { exact, diff: () => (diff ??= merged(roots.map(diffCommit))) }
  for (const listener of listeners) guarded(() => listener(commit))
}

function stopWatching(): void {
  watcher?.stop()
  watcher = undefined
}
