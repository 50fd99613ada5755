// Times the boundaries that a server streams. Each is a comment `$?` and a template, until its HTML has arrived.
import { guarded } from '../guarded.ts'

export interface Stream {
  start: number
  end: number | null
}

/** Streams can begin and end before React has loaded, so they are read from the DOM. */
export class StreamTimes {
  readonly #streams = new WeakMap<Node, Stream>()
  readonly #open = new Set<Node>()
  readonly #now: () => number
  readonly #onEnd: () => void
  readonly #observer: MutationObserver | undefined

  constructor(now: () => number, onEnd: () => void) {
    this.#now = now
    this.#onEnd = onEnd
    if (typeof document === 'undefined' || document.readyState !== 'loading') return
    this.#observer = new MutationObserver(() => guarded(() => this.#check()))
    this.#observer.observe(document, { subtree: true, childList: true, characterData: true })
    this.#check()
  }

  /** By a boundary's opening comment. Undefined if it was never seen to wait. */
  of(comment: Node): Stream | undefined {
    if (!this.#streams.has(comment)) this.#add(comment)
    return this.#streams.get(comment)
  }

  stop(): void {
    this.#observer?.disconnect()
    this.#open.clear()
  }

  #add(comment: Node | null): void {
    if (comment?.nodeValue !== '$?' || this.#streams.has(comment)) return
    this.#streams.set(comment, { start: this.#now(), end: null })
    this.#open.add(comment)
  }

  #check(): void {
    for (const comment of this.#open) {
      if (comment.nodeValue === '$?') continue
      this.#open.delete(comment)
      this.#streams.get(comment)!.end = this.#now()
      this.#onEnd()
    }
    if (document.readyState !== 'loading') return this.stop()
    for (const template of document.getElementsByTagName('template')) this.#add(template.previousSibling)
  }
}
