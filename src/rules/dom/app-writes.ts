import { guarded } from '../../fiber/hook.ts'

/** Reports the app's changes to the DOM, and not our own. */
export class AppWrites {
  private readonly options: MutationObserverInit
  private readonly onWrites: (records: MutationRecord[]) => void
  private readonly observer = new MutationObserver((records) => guarded(() => this.report(records)))

  constructor(options: MutationObserverInit, onWrites: (records: MutationRecord[]) => void) {
    this.options = options
    this.onWrites = onWrites
  }

  /** Reports now what would be reported in a microtask. */
  settle(): void {
    const records = this.observer.takeRecords()
    if (records.length > 0) this.report(records)
  }

  /** Runs writes of our own, unobserved, and then watches `targets`. */
  rewrite(targets: Iterable<Node>, write: () => void): void {
    this.settle()
    this.observer.disconnect()
    write()
    for (const target of targets) this.observer.observe(target, this.options)
  }

  private report(records: MutationRecord[]): void {
    this.onWrites(records)
    this.observer.takeRecords()
  }
}
