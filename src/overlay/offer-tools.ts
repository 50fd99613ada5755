import { AGENT_INSTRUCTIONS, listTools, type ToolAnswer } from '../bridge/agent-tools.ts'
import { guarded } from '../fiber/guarded.ts'

export type RunTool = (name: string, input: unknown) => Promise<ToolAnswer>

/** In a page all tools share one list, and the app may have a `find` of its own. */
const PREFIX = 'fiberscope_'

interface DiscoveryEvent extends Event {
  respondWith?(group: object): void
}

interface ModelContext {
  registerTool?(tool: object, options: { signal: AbortSignal }): unknown
  unregisterTool?(name: string): void
}

/** Offers the tools to an agent that drives the browser, until the signal aborts. No code loads before one is called. */
export function offerTools(run: RunTool, signal: AbortSignal): void {
  const tools = () =>
    listTools().map((tool) => ({
      ...tool,
      name: PREFIX + tool.name,
      // Answers quote the page, which may hold what a visitor wrote.
      annotations: { ...tool.annotations, untrustedContentHint: true },
      async execute(input: unknown): Promise<string> {
        const { text, isError } = await run(tool.name, input)
        // Rejecting is the only way to have a call reported as failed.
        if (isError) throw new Error(text)
        return text
      },
    }))

  // chrome-devtools-mcp dispatches this event, and needs a synchronous answer.
  const answerDiscovery = (event: DiscoveryEvent): void =>
    event.respondWith?.({ name: 'Fiberscope', description: AGENT_INSTRUCTIONS, tools: tools() })
  addEventListener('devtoolstooldiscovery', (event) => guarded(() => answerDiscovery(event)), { signal })

  // WebMCP has moved from the navigator to the document.
  const [context] = [document, navigator].flatMap(
    (holder) => (holder as { modelContext?: ModelContext }).modelContext ?? [],
  )
  for (const tool of context?.registerTool ? tools() : []) {
    // The page's permissions policy may forbid tools, which is not an error.
    void (async () => context!.registerTool!(tool, { signal }))().catch(() => {})
    signal.addEventListener('abort', () => guarded(() => context!.unregisterTool?.(tool.name)))
  }
}
