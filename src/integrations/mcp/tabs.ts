import { MAX_ANSWER_LENGTH, type ToolAnswer } from '../../bridge/agent-tools.ts'
import { Emitter } from '../../core/emitter.ts'
import { joinLines } from '../../core/text-lines.ts'
import { TO_TAB, type TabRequest, type TabMessage } from './messages.ts'

const PING_TIMEOUT_MS = 3000
const CALL_TIMEOUT_MS = 30_000
/** How long to wait for a tab that may be reloading. */
const RELOAD_WAIT_MS = 1500
const MAX_LISTED = 10

/** The part of a client of Vite's socket that is used here. */
export interface TabConnection {
  send(event: string, request: TabRequest): void
  socket: { once(event: 'close', listener: () => void): unknown }
}

interface Tab {
  number: number
  label: string
  connection: TabConnection
  /** Pending requests by id. Null means that the tab has closed. */
  pending: Map<number, (message: TabMessage | null) => void>
}

/** The app's open tabs. A call always resolves, with advice for the agent if the tab did not respond. */
export class Tabs {
  readonly #tabs = new Map<object, Tab>()
  readonly #tabAdded = new Emitter()
  #lastNumber = 0
  #lastId = 0

  /** What a tab sends is not trusted. */
  receive(connection: TabConnection, sent: unknown): void {
    const message = Object(sent) as TabMessage
    const tab = this.#tabs.get(connection.socket) ?? this.#add(connection)
    tab.label = [message.url, message.title].map((text) => JSON.stringify(textOf(text, 120))).join(' ')
    tab.pending.get(message.id!)?.(message)
  }

  async call(name: string, input: unknown, number: unknown): Promise<ToolAnswer> {
    if (this.#tabs.size === 0) await this.#waitForTab()
    const tabs = [...this.#tabs.values()]
    if (tabs.length === 0)
      return failure(
        "No tab has the app open. Open the dev server's address in a browser on this machine, then call again.",
      )
    const tab = number == null && tabs.length === 1 ? tabs[0] : tabs.find((each) => each.number === number)
    if (!tab) {
      await Promise.all(tabs.map((each) => this.#ask(each, undefined, PING_TIMEOUT_MS)))
      const lead =
        number == null
          ? `${tabs.length} tabs have the app open.`
          : 'That tab is gone. A reload gives a tab a new number.'
      const lines = tabs.slice(-MAX_LISTED).map((each) => `tab ${each.number}: ${each.label}`)
      return failure(joinLines([`${lead} Call again with "tab" set to one of these:`, ...lines]))
    }

    // A paused page would run the call whenever it resumed, long after the agent was told that it failed.
    const ping = await this.#ask(tab, undefined, PING_TIMEOUT_MS)
    if (ping === 'timeout')
      return failure(
        'The page does not respond, so nothing was done. It may be paused in the debugger, showing a dialog or busy. Ask the user to resume it, then call again.',
      )
    const answer = ping && (await this.#ask(tab, { name, input }, CALL_TIMEOUT_MS))
    if (answer === 'timeout')
      return failure(
        'The page took the call but gave no answer in 30 seconds. It may have paused. Check whether the call took effect before you repeat it.',
      )
    if (!answer)
      return failure(
        'The page reloaded or closed during the call. Call again once it has loaded. Its state and any recording are gone.',
      )
    return { text: textOf(answer.text, MAX_ANSWER_LENGTH), isError: answer.isError === true }
  }

  #add(connection: TabConnection): Tab {
    const tab: Tab = { number: ++this.#lastNumber, label: '', connection, pending: new Map() }
    this.#tabs.set(connection.socket, tab)
    connection.socket.once('close', () => {
      this.#tabs.delete(connection.socket)
      for (const settle of tab.pending.values()) settle(null)
    })
    this.#tabAdded.emit()
    return tab
  }

  #waitForTab(): Promise<void> {
    return new Promise((resolve) => {
      const finish = (): void => {
        clearTimeout(timer)
        unsubscribe()
        resolve()
      }
      const timer = setTimeout(finish, RELOAD_WAIT_MS)
      const unsubscribe = this.#tabAdded.subscribe(finish)
    })
  }

  #ask(
    { connection, pending }: Tab,
    tool: TabRequest['tool'],
    limit: number,
  ): Promise<TabMessage | null | 'timeout'> {
    if (!this.#tabs.has(connection.socket)) return Promise.resolve(null)
    const id = ++this.#lastId
    return new Promise((resolve) => {
      const settle = (outcome: TabMessage | null | 'timeout'): void => {
        clearTimeout(timer)
        pending.delete(id)
        resolve(outcome)
      }
      const timer = setTimeout(() => settle('timeout'), limit)
      pending.set(id, settle)
      connection.send(TO_TAB, { id, tool })
    })
  }
}

function failure(text: string): ToolAnswer {
  return { text, isError: true }
}

function textOf(value: unknown, limit: number): string {
  return typeof value === 'string' ? value.slice(0, limit) : ''
}
