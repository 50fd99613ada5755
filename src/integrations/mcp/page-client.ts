import type { ToolAnswer } from '../../bridge/agent-tools.ts'
import { FROM_TAB, TO_TAB, type TabRequest, type TabMessage } from './messages.ts'

export interface HotChannel {
  on(event: string, listener: (request: TabRequest) => void): void
  send(event: string, message: TabMessage): void
}

/** Runs in the page, and answers the calls that the dev server passes on. */
export function serveToolCalls(
  hot: HotChannel,
  run: (name: string, input: unknown) => Promise<ToolAnswer>,
): void {
  const send = (message: Partial<TabMessage>): void =>
    hot.send(FROM_TAB, { ...message, url: location.href, title: document.title })
  hot.on(TO_TAB, ({ id, tool }) => {
    if (tool) void run(tool.name, tool.input).then((answer) => send({ id, ...answer }))
    else send({ id })
  })
  send({})
}
