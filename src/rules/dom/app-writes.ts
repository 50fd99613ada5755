import { guarded } from '../../fiber/guarded.ts'

/** Reports the app's changes to the DOM, and not our own. */
export class AppWrites {
  private readonly options: MutationObserverInit
  private readonly onWrites: (records: MutationRecord[]) => void
  private readonly observer = new MutationObserver((records) => guarded(() => this.report(records)))
  private isReporting = false

  constructor(options: MutationObserverInit, onWrites: (records: MutationRecord[]) => void) {
    this.options = options
    this.onWrites = onWrites
  }

  /** Reports now what would be reported in a microtask. */
  settle(): void {
    const records = this.observer.takeRecords()
    // What was written during a report is our answer to it.
    if (records.length > 0 && !this.isReporting) this.report(records)
  }

  /** Watches these targets and no others. What is not yet reported is dropped. */
  watch(targets: Iterable<Node>): void {
    this.observer.disconnect()
    for (const target of targets) this.observer.observe(target, this.options)
  }

  /** Runs writes of our own, unobserved, and then watches `targets`. */
  rewrite(targets: Iterable<Node>, write: () => void): void {
    this.settle()
    this.observer.disconnect()
    write()
    this.watch(targets)
  }

  private report(records: MutationRecord[]): void {
    this.isReporting = true
    try {
      this.onWrites(records)
    } finally {
      this.isReporting = false
      this.observer.takeRecords()
    }
  }
}
