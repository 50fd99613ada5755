// The recording that a session's panels show. It is here, and small, so that it can begin before any panel has loaded.
import { Emitter } from '../core/emitter.ts'
import type { Scope } from '../fiber/tree/scope.ts'
import type { CommitLog } from './commit-log.ts'
import { Recorder } from './capture/recorder.ts'

const LOAD_MARK = 'fiberscope.record-load'
/** An older mark was left by a reload that never came. */
const MARK_LIFE_MS = 60_000
/** The DevTools tab loses its connection whenever the browser suspends the extension's service worker. */
const RECONNECT_MS = 3000

export class PageRecording {
  /** Incremented whenever the recording is replaced. */
  id = 0
  recorder: Recorder | null = null
  log: CommitLog | null = null
  /** Of a log that came from a file. */
  fileName: string | null = null
  isFromLoad = false

  readonly #scope: Scope
  readonly #watchers = new Emitter<[isStateChange: boolean]>()
  #needsPanel = false
  #unwatchedTimer: ReturnType<typeof setTimeout> | undefined

  constructor(scope: Scope) {
    this.#scope = scope
  }

  /** Calls a panel's listener after each commit and, with `isStateChange`, when the recording starts, stops or is replaced. */
  watch(listener: (isStateChange: boolean) => void): () => void {
    clearTimeout(this.#unwatchedTimer)
    const unsubscribe = this.#watchers.subscribe(listener)
    return () => {
      unsubscribe()
      this.#stopIfUnwatched(RECONNECT_MS)
    }
  }

  /** A panel starts it now or with the next load. One that anything else starts goes on until it is stopped. */
  start(by: 'panel' | 'load' | null = null): void {
    const isFromLoad = by === 'load'
    this.#needsPanel = by !== null
    this.recorder?.discard()
    const recorder = new Recorder(this.#scope, { isFromLoad })
    recorder.onLogged = () => this.#watchers.emit(false)
    this.#replace({ recorder, log: recorder.log, fileName: null, isFromLoad })
    this.#stopIfUnwatched(MARK_LIFE_MS)
  }

  stop(): void {
    clearTimeout(this.#unwatchedTimer)
    this.recorder?.stop()
    this.#watchers.emit(true)
  }

  /** Replaces the log with another, or with none. */
  show(log: CommitLog | null, fileName: string | null): void {
    this.recorder?.discard()
    this.#replace({ recorder: null, log, fileName, isFromLoad: false })
  }

  #replace(fields: Pick<PageRecording, 'recorder' | 'log' | 'fileName' | 'isFromLoad'>): void {
    Object.assign(this, fields)
    this.id++
    this.#watchers.emit(true)
  }

  /** A closed panel costs nothing, so its recording does not go on without it. */
  #stopIfUnwatched(delay: number): void {
    clearTimeout(this.#unwatchedTimer)
    if (this.#needsPanel && this.#watchers.size === 0 && this.recorder?.isRecording)
      this.#unwatchedTimer = setTimeout(() => this.stop(), delay)
  }
}

const recordings = new WeakMap<Scope, PageRecording>()

export function pageRecordingOf(scope: Scope): PageRecording {
  if (!recordings.has(scope)) recordings.set(scope, new PageRecording(scope))
  return recordings.get(scope)!
}

/** Asks the next document in this tab to record from its start. Throws if the page's storage is blocked. */
export function markNextLoad(): void {
  try {
    sessionStorage.setItem(frameKey(LOAD_MARK), `${Date.now()}`)
  } catch {
    throw new Error("Cannot record across a reload, as this page's sessionStorage is blocked or full.")
  }
}

/** Starts recording if the last document asked for it. Call it before the page's React runs, if that can be. */
export function recordIfMarked(scope: Scope): void {
  try {
    const mark = sessionStorage.getItem(frameKey(LOAD_MARK))
    if (mark === null) return
    sessionStorage.removeItem(frameKey(LOAD_MARK))
    if (Date.now() - Number(mark) > MARK_LIFE_MS) return
  } catch {
    // With storage blocked, no mark can have been left.
    return
  }
  pageRecordingOf(scope).start('load')
}

/** The frames of one origin share their storage. */
export function frameKey(name: string): string {
  return window === window.top ? name : `${name} ${location.pathname}`
}
