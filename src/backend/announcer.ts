import { encodeMessage } from '../bridge/envelope.ts'
import type { Topic } from '../bridge/replies.ts'
import type { Transport } from '../bridge/transport.ts'

const MIN_DELAY_MS = 80
const MAX_DELAY_MS = 2000
/** The panel's refreshes take at most an eighth of the page's time. */
const TIME_SHARE = 8

/** Tells the panel which topics to refetch. All commits between two notices share one refresh, so no backlog forms. */
export class Announcer {
  /** Until then the panel has nothing that could be stale. */
  hasAnswered = false

  private readonly transport: Transport
  private readonly pending = new Set<Topic>()
  /** The time spent on answers since the last notice. */
  private cost = 0
  private readonly ties = new Map<Topic, () => readonly Topic[]>()
  private timer: ReturnType<typeof setTimeout> | undefined
  private isDisposed = false

  constructor(transport: Transport) {
    this.transport = transport
  }

  charge(milliseconds: number): void {
    this.cost += milliseconds
    this.hasAnswered = true
  }

  /** Whenever `topic` is announced, `others` are too. */
  tie(topic: Topic, others: () => readonly Topic[]): void {
    this.ties.set(topic, others)
  }

  /** Throttled: for changes that the app made. */
  soon(topics: readonly Topic[]): void {
    if (this.isDisposed) return
    for (const topic of topics) this.pending.add(topic)
    this.timer ??= setTimeout(
      () => this.now([]),
      Math.max(MIN_DELAY_MS, Math.min(MAX_DELAY_MS, this.cost * TIME_SHARE)),
    )
  }

  /** Immediate: for changes that the user made. */
  now(topics: readonly Topic[]): void {
    if (this.isDisposed) return
    const own = [...this.pending, ...topics]
    const changed = [...new Set([...own, ...own.flatMap((topic) => this.ties.get(topic)?.() ?? [])])]
    this.cancel()
    this.cost = 0
    this.transport.post(encodeMessage({ changed }))
  }

  /** Work that ends later, such as a download, then announces nothing. */
  dispose(): void {
    this.isDisposed = true
    this.cancel()
  }

  private cancel(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    this.pending.clear()
  }
}
