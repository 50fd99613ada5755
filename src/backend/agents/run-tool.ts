import { checkInput, type ToolAnswer, type ToolName } from '../../bridge/agent-tools.ts'
import type { Session } from '../../inspector/session.ts'
import { AgentRecording } from './agent-recording.ts'
import { AgentWatch } from './agent-watch.ts'
import { pageOf } from './answer.ts'
import { toolHandlers } from './tool-handlers.ts'

interface Agent {
  recording: AgentRecording
  /** Undefined while the agent is idle. */
  watch?: AgentWatch
}

const agents = new WeakMap<Session, Agent>()

/** Answers one call. It never rejects. Aborting the signal stops any work that it started. */
export async function runTool(
  session: Session,
  name: string,
  input: unknown,
  signal: AbortSignal,
): Promise<ToolAnswer> {
  try {
    const checked = checkInput(name, input)
    requireOverlay(signal)
    const agent = agents.get(session) ?? addAgent(session, signal)
    const watch = (agent.watch ??= new AgentWatch(session.scope, () => {
      agent.watch = undefined
      agent.recording.timeOut()
    }))
    await watch.renew()
    requireOverlay(signal)
    const answer = await toolHandlers(session, watch, agent.recording)[name as ToolName](checked as never)
    return { text: pageOf(answer, checked.from as number | undefined), isError: false }
  } catch (error) {
    const lead = error instanceof Error ? error.message : 'The page failed to answer.'
    return { text: pageOf({ lead }), isError: true }
  }
}

function requireOverlay(signal: AbortSignal): void {
  if (signal.aborted) throw new Error("Fiberscope's overlay is no longer on the page.")
}

function addAgent(session: Session, signal: AbortSignal): Agent {
  const agent: Agent = { recording: new AgentRecording(session.scope) }
  agents.set(session, agent)
  signal.addEventListener('abort', () => {
    agents.delete(session)
    agent.watch?.stop()
    agent.recording.discard()
  })
  return agent
}
