import type { Criterion } from '../../core/search.ts'
import type { Commit } from '../../fiber/commits/commits.ts'
import type { Item } from '../../fiber/item.ts'
import type { Scope } from '../../fiber/tree/scope.ts'
import type { CommitLog } from '../commit-log.ts'
import { ActivityCapture } from '../effects/capture.ts'
import type { RecordedNode } from '../model.ts'
import { observeWaits } from '../waits/observer.ts'
import type { TypeTable } from './type-table.ts'

export type Root = NonNullable<Commit['root']>

/** What the recorder offers to an observer. */
export interface ObserverHost {
  /** The observer keeps its data in `log.sections`, and bounds it itself. */
  readonly log: CommitLog
  readonly scope: Scope
  /** Set if only the nodes that match it are to be logged. */
  readonly criterion: Criterion<Item> | undefined
  readonly types: TypeTable
  /** Milliseconds since the recording began. */
  now(): number
  /** The record of a node, created with its ancestors' if need be. Call it while the node is mounted. */
  nodeOf(item: Item): RecordedNode
  /** The same for a node that has just been removed from below `parent`. */
  removedNodeOf(item: Item, parent: RecordedNode | null): RecordedNode
  /** Notifies open panels that a section grew outside a commit. */
  changed(): void
}

/** Records one section of a log beside the renders. */
export interface Observer {
  /** Once for each root: those that exist at the start, and later ones at their first commit. */
  onRoot?(root: Root): void
  /** For each logged render, during the commit's walk. `index` is its position in commit `log.count + 1`. */
  onRender?(item: Item, node: RecordedNode, index: number): void
  /** After the walk. `number` is null if the commit had no render to log. */
  onCommit?(root: Root, number: number | null): void
  /** Removes every patch. */
  stop(): void
}

export const OBSERVERS: readonly ((host: ObserverHost) => Observer)[] = [
  observeWaits,
  (host) => new ActivityCapture(host),
]
