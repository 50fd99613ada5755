// The only file that imports the SDK. It is loaded when the first agent connects.
import { createMcpHandler, Server } from '@modelcontextprotocol/server'
import manifest from '../../../package.json' with { type: 'json' }
import { AGENT_INSTRUCTIONS, listTools } from '../../bridge/agent-tools.ts'
import type { Tabs } from './tabs.ts'

const TAB = {
  type: 'integer',
  minimum: 1,
  description: 'Which tab, when an answer says that several are open.',
} as const

/** A stateless handler for the current and earlier revisions of MCP. */
export function createResponder(tabs: Tabs): (request: Request) => Promise<Response> {
  return createMcpHandler(() => {
    const server = new Server(
      { name: 'fiberscope', version: manifest.version },
      { capabilities: { tools: {} }, instructions: AGENT_INSTRUCTIONS },
    )
    server.setRequestHandler('tools/list', () => ({ tools: listTools({ tab: TAB }) as never }))
    server.setRequestHandler('tools/call', async ({ params }) => {
      const { tab, ...input } = params.arguments ?? {}
      const { text, isError } = await tabs.call(params.name, input, tab)
      return { content: [{ type: 'text', text }], isError }
    })
    return server
  }).fetch
}
