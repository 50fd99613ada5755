import type { Transport } from '../../src/bridge/transport.ts'
import { Emitter } from '../../src/core/emitter.ts'
import type { FrameStatus, FromFrame, FromRouter, PanelCheck, ToFrame, ToRouter } from './messages.ts'
import { openRelay } from './relay.ts'
import { openFrameRouter, type FrameRouter } from './frame-router.ts'

const FAST_POLL_MS = 150
const SLOW_POLL_MS = 600
/** A page that is paused in the debugger does not respond to discovery. */
const RESPONSE_TIMEOUT_MS = 3000
/** One attempt can fall between two documents. */
const MAX_FAILED_ATTEMPTS = 4

/** One connection to one document. */
export interface Connection extends Transport {
  send(message: ToFrame): void
}

export interface Frame extends FrameStatus {
  connection: Connection
}

export interface TabState {
  /** `unreachable`: no frame runs our scripts. `orphaned`: the extension was updated or removed under this viewer. */
  status: 'connecting' | 'connected' | 'unreachable' | 'orphaned'
  /** In the order in which they answered. */
  frames: readonly Frame[]
}

/** Follows the frames of a tab. It polls for them, so the next poll repairs any broken connection. */
export class TabWatcher {
  readonly viewerId: string = crypto.randomUUID()
  /** The query that the tab's last panel had. */
  readonly savedQuery: Promise<string>

  private readonly tabId: number
  private readonly changes = new Emitter()
  private readonly connections = new Map<number, { frame: Frame; messages: Emitter<[unknown]> }>()
  private state: TabState = { status: 'connecting', frames: [] }
  private router: FrameRouter | undefined
  private timer: ReturnType<typeof setTimeout> | undefined
  private failedAttempts = 0
  private resolveSavedQuery!: (query: string) => void

  constructor(tabId: number) {
    this.tabId = tabId
    this.savedQuery = new Promise((resolve) => (this.resolveSavedQuery = resolve))
    chrome.runtime.onMessage.addListener(({ type, viewerId }: PanelCheck, _sender, respond) => {
      if (type === 'is-open' && viewerId === this.viewerId) respond(true)
    })
    this.discover()
  }

  readonly read = (): TabState => this.state

  readonly subscribe: (listener: () => void) => () => void = this.changes.subscribe

  saveQuery(query: string): void {
    this.send({ type: 'save-query', query })
  }

  private send(message: ToRouter): void {
    try {
      this.router?.send(message)
    } catch {
      // The port has closed, and its disconnect event will follow.
    }
  }

  private discover(): void {
    if (!chrome.runtime?.id) {
      this.connections.clear()
      return this.publish('orphaned')
    }
    const subscriber = { tabId: this.tabId, viewerId: this.viewerId, receive: this.receive }
    this.router ??= chrome.tabs ? openFrameRouter(subscriber) : openRelay(subscriber, this.onRelayLost)
    this.discoverIn(RESPONSE_TIMEOUT_MS)
    this.send({ type: 'discover' })
  }

  private discoverIn(milliseconds: number): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.discover(), milliseconds)
  }

  private readonly onRelayLost = (): void => {
    this.router = undefined
    this.connections.clear()
    this.publish('connecting')
    this.discoverIn(FAST_POLL_MS)
  }

  private readonly receive = (message: FromRouter): void => {
    if (message.type === 'saved-query') return this.resolveSavedQuery(message.query)
    if (message.type === 'frame') return this.onFrameMessage(message.connectionId, message.message)
    this.failedAttempts = message.isAnswered ? 0 : this.failedAttempts + 1
    const status = message.isAnswered
      ? 'connected'
      : this.failedAttempts < MAX_FAILED_ATTEMPTS
        ? 'connecting'
        : 'unreachable'
    if (status !== this.state.status) this.publish(status)
    const isSearching = status === 'connecting' || this.state.frames.some((frame) => frame.isLoading)
    this.discoverIn(isSearching ? FAST_POLL_MS : SLOW_POLL_MS)
  }

  private onFrameMessage(id: number, message: FromFrame): void {
    const known = this.connections.get(id)
    if (message.type === 'bridge') return known?.messages.emit(message.text)
    if (message.type === 'gone') {
      this.connections.delete(id)
      this.discoverIn(FAST_POLL_MS)
    } else {
      const messages = known?.messages ?? new Emitter()
      const connection = known?.frame.connection ?? this.createConnection(id, messages)
      this.connections.set(id, { frame: { ...message.status, connection }, messages })
    }
    this.publish(this.state.status)
  }

  private createConnection(id: number, messages: Emitter<[unknown]>): Connection {
    const send = (message: ToFrame): void => {
      // A new relay numbers its connections from 1 again.
      if (this.connections.get(id)?.messages === messages)
        this.send({ type: 'frame', connectionId: id, message })
    }
    return {
      send,
      post: (text) => send({ type: 'bridge', text }),
      on: messages.subscribe,
    }
  }

  private publish(status: TabState['status']): void {
    this.state = { status, frames: Array.from(this.connections.values(), ({ frame }) => frame) }
    this.changes.emit()
  }
}
