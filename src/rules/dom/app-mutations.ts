import { guarded } from '../../fiber/guarded.ts'

/** A MutationObserver that reports the app's changes and ignores ours. */
export class AppMutations {
  private readonly options: MutationObserverInit
  private readonly onMutations: (records: MutationRecord[]) => void
  private readonly observer = new MutationObserver((records) => guarded(() => this.report(records)))
  private isReporting = false

  constructor(options: MutationObserverInit, onMutations: (records: MutationRecord[]) => void) {
    this.options = options
    this.onMutations = onMutations
  }

  /** Reports pending records synchronously. */
  settle(): void {
    const records = this.observer.takeRecords()
    // Records made during a report come from our own writes.
    if (records.length > 0 && !this.isReporting) this.report(records)
  }

  /** Watches these targets and no others. Pending records are dropped. */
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
      this.onMutations(records)
    } finally {
      this.isReporting = false
      this.observer.takeRecords()
    }
  }
}
