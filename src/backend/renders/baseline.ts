import type { CommitLog } from '../../renders/commit-log.ts'
import { readRecordingFile } from '../../renders/files/read-file.ts'
import { writeRecordingFile } from '../../renders/files/write-file.ts'
import { frameKey } from '../../renders/page-recording.ts'

/** Half of what browsers allow an origin, so that the app's own use of the storage still has room. */
const MAX_STORED_CHARACTERS = 2_500_000

/**
 * A recording that later ones are compared with. It is kept as a file's text, so that a hot update cannot change
 * it, and in `sessionStorage`, so that it outlasts a reload.
 */
export class Baseline {
  /** False if it will be lost with the page. */
  isStored = true
  readonly #name: string
  #log: CommitLog | null | undefined
  #original: WeakRef<CommitLog> | null = null

  constructor(name: string) {
    this.#name = name
  }

  get log(): CommitLog | null {
    if (this.#log !== undefined) return this.#log
    try {
      const text = sessionStorage.getItem(frameKey(this.#name))
      return (this.#log = text === null ? null : readRecordingFile(text))
    } catch {
      // The storage is blocked, or something else wrote to it.
      return (this.#log = null)
    }
  }

  /** Whether it was made from this log. */
  isOf(log: CommitLog | null): boolean {
    return this.#original?.deref() === log
  }

  keep(log: CommitLog | null): void {
    this.#original = log && new WeakRef(log)
    const text = log && writeRecordingFile(log)
    this.#log = text === null ? null : readRecordingFile(text)
    this.isStored = false
    try {
      sessionStorage.removeItem(frameKey(this.#name))
      if (text === null || text.length > MAX_STORED_CHARACTERS) return
      sessionStorage.setItem(frameKey(this.#name), text)
      this.isStored = true
    } catch {
      // The storage is blocked or full, which `isStored` reports.
    }
  }
}
