import type { Item } from '../fiber/item.ts'
import type { Scope } from '../fiber/tree/scope.ts'
import type { LoggedCommit, RecordedNode, Sections } from './model.ts'
import { Totals } from './analysis/totals.ts'

/** What the kept commits may weigh, by the recorder's estimate. */
export const MAX_LOG_BYTES = 64 * 1024 * 1024

/** The page that a log was recorded in. A log from a file has none. */
export interface LivePage {
  readonly scope: Scope
  readonly nodeOf: (item: Item) => RecordedNode | undefined
  /** Takes up the names and locations that have been recovered since. Returns how often any has changed. */
  refreshNames(): number
}

/** The commits of a recording, oldest first. Past its cap the oldest go, and stay in the totals. */
export class CommitLog {
  readonly page: LivePage | null
  /** A section is missing if it was not observed, as in an older file. */
  readonly sections: Partial<Sections> = {}
  /** What the sections weigh. It counts towards the cap. */
  sectionBytes = 0
  /** How many commits have gone. */
  dropped = 0
  /** Whether the build of React could have timed renders. */
  canTime = false
  /** True of a version 1 file, whose renders were not judged by what they did to the page. */
  isJudgedByInputs = false
  /** Whether it timed any. */
  hasTimes = false

  readonly #maxBytes: number
  readonly #totals = new Totals()
  #commits: LoggedCommit[] = []
  #weights: number[] = []
  #bytes = 0
  /** The number of the last commit in the totals. They are added up when read, outside React's commit. */
  #totalled = 0

  constructor(page: LivePage | null, maxBytes = MAX_LOG_BYTES) {
    this.page = page
    this.#maxBytes = maxBytes
  }

  get commits(): readonly LoggedCommit[] {
    return this.#commits
  }

  /** The number of the latest commit. */
  get count(): number {
    return this.dropped + this.#commits.length
  }

  /** Of every commit, kept or not. */
  get totals(): Totals {
    while (this.#totalled < this.count) this.#totals.add(this.commit(++this.#totalled)!)
    return this.#totals
  }

  commit(number: number): LoggedCommit | undefined {
    return this.#commits[number - this.dropped - 1]
  }

  push(commit: LoggedCommit, bytes: number): void {
    this.hasTimes ||= commit.selfTimes.some((time) => time >= 0)
    this.#commits.push(commit)
    this.#weights.push(bytes)
    this.#bytes += bytes
    if (this.#bytes + this.sectionBytes <= this.#maxBytes) return
    // A little more than is needed, so that the lists are not copied at every commit.
    let going = 0
    while (going < this.#commits.length - 1 && this.#bytes + this.sectionBytes > this.#maxBytes * 0.98) {
      const oldest = this.#commits[going]!
      if (oldest.number > this.#totalled) {
        this.#totals.add(oldest)
        this.#totalled = oldest.number
      }
      this.#bytes -= this.#weights[going++]!
    }
    this.#commits = this.#commits.slice(going)
    this.#weights = this.#weights.slice(going)
    this.dropped += going
  }

  /** For a log whose totals were saved with it: returns them empty, to be filled in. */
  restoreTotals(): Totals {
    this.#totalled = this.count
    return this.#totals
  }
}
