import { checkInput, type ToolAnswer, type ToolName } from '../../bridge/agent-tools.ts'
import type { Session } from '../../inspector/session.ts'
import { AgentWatch } from './agent-watch.ts'
import { pageOf } from './answer.ts'
import { toolHandlers } from './tool-handlers.ts'

const watches = new WeakMap<Session, AgentWatch>()

/** Answers one call. It never rejects. Aborting the signal stops any work that it started. */
export async function runTool(
  session: Session,
  name: string,
  input: unknown,
  signal: AbortSignal,
): Promise<ToolAnswer> {
  try {
    const checked = checkInput(name, input)
    if (signal.aborted) throw new Error("Fiberscope's overlay is no longer on the page.")
    const watch = watches.get(session) ?? startWatch(session, signal)
    await watch.renew()
    const answer = await toolHandlers(session, watch)[name as ToolName](checked as never)
    return { text: pageOf(answer, checked.from as number | undefined), isError: false }
  } catch (error) {
    const lead = error instanceof Error ? error.message : 'The page failed to answer.'
    return { text: pageOf({ lead }), isError: true }
  }
}

function startWatch(session: Session, signal: AbortSignal): AgentWatch {
  const stop = (): void => watch.stop()
  const watch: AgentWatch = new AgentWatch(session.scope, () => {
    watches.delete(session)
    signal.removeEventListener('abort', stop)
  })
  signal.addEventListener('abort', stop)
  watches.set(session, watch)
  return watch
}
