import type { Transport } from '../../src/bridge/transport.ts'
import type {
  FrameStatus,
  FromFrame,
  FromSwitchboard,
  PanelCheck,
  ToFrame,
  ToSwitchboard,
} from './messages.ts'
import { openRelay } from './relay.ts'
import { openSwitchboard, type Switchboard } from './switchboard.ts'

const SEARCHING_MS = 150
const SETTLED_MS = 600
/** A page that is paused in the debugger leaves a roll call unanswered. */
const PATIENCE_MS = 3000
/** One roll call can fall between two documents. */
const SILENCES_TO_GIVE_UP = 4

/** One connection to one document. */
export interface Line extends Transport {
  send(message: ToFrame): void
}

export interface Frame extends FrameStatus {
  line: Line
}

export interface TabState {
  /** `silent`: no frame runs our scripts. `orphaned`: the extension was updated or removed under this viewer. */
  reach: 'calling' | 'answered' | 'silent' | 'orphaned'
  /** In the order in which they answered. */
  frames: readonly Frame[]
}

/** Follows the frames of a tab. It calls the roll again and again, so whatever broke is mended by the next call. */
export class TabWatcher {
  readonly viewerId: string = crypto.randomUUID()
  /** The query that the tab's last panel had. */
  readonly savedQuery: Promise<string>

  private readonly tabId: number
  private readonly listeners = new Set<() => void>()
  private readonly lines = new Map<number, { frame: Frame; listeners: Set<(message: unknown) => void> }>()
  private state: TabState = { reach: 'calling', frames: [] }
  private switchboard: Switchboard | undefined
  private timer: ReturnType<typeof setTimeout> | undefined
  private silences = 0
  private resolveSavedQuery!: (query: string) => void

  constructor(tabId: number) {
    this.tabId = tabId
    this.savedQuery = new Promise((resolve) => (this.resolveSavedQuery = resolve))
    chrome.runtime.onMessage.addListener(({ type, viewerId }: PanelCheck, _sender, respond) => {
      if (type === 'is-open' && viewerId === this.viewerId) respond(true)
    })
    this.callRoll()
  }

  readonly read = (): TabState => this.state

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  saveQuery(query: string): void {
    this.send({ type: 'save-query', query })
  }

  private send(message: ToSwitchboard): void {
    try {
      this.switchboard?.send(message)
    } catch {
      // The port closed, and the news of that is on its way.
    }
  }

  private callRoll(): void {
    if (!chrome.runtime?.id) {
      this.lines.clear()
      return this.publish('orphaned')
    }
    const subscriber = { tabId: this.tabId, viewerId: this.viewerId, receive: this.receive }
    this.switchboard ??= chrome.tabs ? openSwitchboard(subscriber) : openRelay(subscriber, this.loseRelay)
    this.callRollIn(PATIENCE_MS)
    this.send({ type: 'roll-call' })
  }

  private callRollIn(milliseconds: number): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.callRoll(), milliseconds)
  }

  private readonly loseRelay = (): void => {
    this.switchboard = undefined
    this.lines.clear()
    this.publish('calling')
    this.callRollIn(SEARCHING_MS)
  }

  private readonly receive = (message: FromSwitchboard): void => {
    if (message.type === 'saved-query') return this.resolveSavedQuery(message.query)
    if (message.type === 'frame') return this.hearFrame(message.line, message.message)
    this.silences = message.isAnswered ? 0 : this.silences + 1
    const reach = message.isAnswered ? 'answered' : this.silences < SILENCES_TO_GIVE_UP ? 'calling' : 'silent'
    if (reach !== this.state.reach) this.publish(reach)
    const isSearching = reach === 'calling' || this.state.frames.some((frame) => frame.isLoading)
    this.callRollIn(isSearching ? SEARCHING_MS : SETTLED_MS)
  }

  private hearFrame(number: number, message: FromFrame): void {
    const known = this.lines.get(number)
    if (message.type === 'bridge') return known?.listeners.forEach((listener) => listener(message.text))
    if (message.type === 'gone') {
      this.lines.delete(number)
      this.callRollIn(SEARCHING_MS)
    } else {
      const listeners = known?.listeners ?? new Set()
      const line = known?.frame.line ?? this.createLine(number, listeners)
      this.lines.set(number, { frame: { ...message.status, line }, listeners })
    }
    this.publish(this.state.reach)
  }

  private createLine(number: number, listeners: Set<(message: unknown) => void>): Line {
    const send = (message: ToFrame): void => {
      // A new relay counts its lines from 1 again.
      if (this.lines.get(number)?.listeners === listeners) this.send({ type: 'frame', line: number, message })
    }
    return {
      send,
      post: (text) => send({ type: 'bridge', text }),
      on(listener) {
        listeners.add(listener)
        return () => listeners.delete(listener)
      },
    }
  }

  private publish(reach: TabState['reach']): void {
    this.state = { reach, frames: Array.from(this.lines.values(), ({ frame }) => frame) }
    for (const listener of this.listeners) listener()
  }
}
