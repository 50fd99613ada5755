import type { RecordedNode } from '../model.ts'
import type { ActivityCommit, ActivityLog, Interaction, LoggedRun, LoggedUpdate } from './model.ts'

/** This section's share of a recording's 64 MB. */
const MAX_BYTES = 24 * 1024 * 1024
const [INTERACTION_BYTES, COMMIT_BYTES, UPDATE_BYTES, RUN_BYTES, CHANGE_BYTES, UNMOUNT_BYTES] = [
  600, 250, 450, 90, 250, 170,
]

/** Adds entries to a log, and drops the oldest past the cap. */
export class SizeLimit {
  /** By id. */
  readonly commits = new Map<number, ActivityCommit>()
  readonly #log: ActivityLog
  readonly #weights = new WeakMap<ActivityCommit, number>()
  #lastChanges: unknown
  #bytes = 0

  constructor(log: ActivityLog) {
    this.#log = log
  }

  addInteraction(interaction: Interaction): void {
    this.#log.interactions.push(interaction)
    this.#bytes += INTERACTION_BYTES
  }

  addUpdate(update: LoggedUpdate): void {
    this.#log.updates.push(update)
    this.#log.version++
    if ((this.#bytes += UPDATE_BYTES) > MAX_BYTES * 1.1) this.trim()
  }

  addCommit(id: number, time: number): ActivityCommit {
    const commit = {
      id,
      number: null,
      renderStart: null,
      time,
      interaction: null,
      starts: [],
      runs: [],
      unmounts: [],
    }
    this.commits.set(id, commit)
    this.#log.commits.push(commit)
    this.#weigh(commit, COMMIT_BYTES)
    return commit
  }

  addRun(commit: ActivityCommit, run: LoggedRun): void {
    commit.runs.push(run)
    const isShared = run.changes.length === 0 || run.changes === this.#lastChanges
    if (!isShared) this.#lastChanges = run.changes
    this.#weigh(commit, RUN_BYTES + (isShared ? 0 : run.changes.length * CHANGE_BYTES))
  }

  addStarts(commit: ActivityCommit, starts: number[]): void {
    commit.starts = starts
    this.#weigh(commit, starts.length * 8)
  }

  addUnmount(commit: ActivityCommit, node: RecordedNode): void {
    commit.unmounts.push(node)
    this.#weigh(commit, UNMOUNT_BYTES)
  }

  /** Returns what is left, in bytes. It drops a tenth more than is needed, so that it runs seldom. */
  trim(): number {
    if (this.#bytes <= MAX_BYTES) return this.#bytes
    const { updates, commits, interactions } = this.#log
    let [update, commit, interaction] = [0, 0, 0]
    while (this.#bytes > MAX_BYTES * 0.9) {
      const times = [
        updates[update]?.time,
        // Effects of the latest commit may still be running.
        commit < commits.length - 1 ? commits[commit]!.time : undefined,
        interactions[interaction]?.events[0]?.start,
      ].map((time) => time ?? Infinity)
      const oldest = Math.min(...times)
      if (oldest === Infinity) break
      if (oldest === times[0]) this.#bytes -= (update++, UPDATE_BYTES)
      else if (oldest === times[1]) this.#drop(commits[commit++]!)
      else this.#bytes -= (interaction++, INTERACTION_BYTES)
    }
    updates.splice(0, update)
    commits.splice(0, commit)
    interactions.splice(0, interaction)
    this.#log.hasDropped ||= update + commit + interaction > 0
    return this.#bytes
  }

  #drop(commit: ActivityCommit): void {
    for (const { site, isCleanup } of commit.runs) if (!isCleanup) site.dropped++
    for (const { site } of commit.runs) this.#log.droppedSites.add(site)
    this.commits.delete(commit.id)
    this.#bytes -= this.#weights.get(commit)!
  }

  #weigh(commit: ActivityCommit, bytes: number): void {
    this.#log.version++
    this.#bytes += bytes
    this.#weights.set(commit, (this.#weights.get(commit) ?? 0) + bytes)
  }
}
