import type { Scope } from '../../fiber/tree/scope.ts'
import type { CommitLog } from '../../renders/commit-log.ts'
import { PageRecording, pageRecordingOf } from '../../renders/page-recording.ts'
import { Baseline } from '../renders/baseline.ts'

/** A recording to print, and what the agent should know about it. */
export interface ChosenRecording {
  recording: PageRecording
  note?: string
}

/** An agent's recording. The Renders tab shows it, unless the user has one there: theirs is never replaced or stopped. */
export class AgentRecording {
  readonly #scope: Scope
  #started: { holder: PageRecording; log: CommitLog | null; panelId: number } | null = null
  #unwatch: (() => void) | undefined
  #hasTimedOut = false
  /** Apart from the user's. */
  readonly baseline: Baseline = new Baseline('fiberscope.agent-baseline')

  constructor(scope: Scope) {
    this.#scope = scope
  }

  /** Null once the user has cleared or replaced it. */
  get #own(): PageRecording | null {
    const started = this.#started
    return started && started.holder.log === started.log ? started.holder : null
  }

  start(): void {
    this.discard()
    const inPanel = pageRecordingOf(this.#scope)
    const holder = inPanel.log ? new PageRecording(this.#scope) : inPanel
    holder.start('panel')
    this.#started = { holder, log: holder.log, panelId: inPanel.id }
    // A recording stops when nobody watches it. If the user's takes its place, that one must not be kept running.
    this.#unwatch = holder.watch(() => this.#own ?? this.#unwatch?.())
  }

  stop(): ChosenRecording {
    const own = this.#own
    own?.stop()
    this.#unwatch?.()
    this.#unwatch = undefined
    return this.#choose(own)
  }

  /** The latest recording, whoever made it. */
  read(): ChosenRecording {
    const { log, id } = pageRecordingOf(this.#scope)
    return this.#choose(log && id !== this.#started?.panelId ? null : this.#own)
  }

  /** For an agent that has stopped calling. What was recorded can still be read. */
  timeOut(): void {
    this.#hasTimedOut ||= this.#own?.recorder?.isRecording === true
    this.stop()
  }

  discard(): void {
    this.stop()
    this.#own?.show(null, null)
    this.#started = null
    this.#hasTimedOut = false
  }

  #choose(own: PageRecording | null): ChosenRecording {
    if (own && this.#hasTimedOut)
      return { recording: own, note: 'The recording stopped by itself, ten minutes after the last call.' }
    if (own) return { recording: own }
    const recording = pageRecordingOf(this.#scope)
    const state = recording.recorder?.isRecording ? ', and it is still running' : ''
    return { recording, note: `This is the user's recording from the Renders tab${state}.` }
  }
}
