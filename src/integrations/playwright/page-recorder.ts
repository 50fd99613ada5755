import { installHook } from '../../fiber/commits/global-hook.ts'
import { parseReactQuery } from '../../fiber/tree/filters.ts'
import { createScope } from '../../fiber/tree/scope.ts'
import { writeRecordingFile } from '../../renders/files/write-file.ts'
import { locateLog } from '../../renders/analysis/locate-findings.ts'
import { Recorder } from '../../renders/capture/recorder.ts'
import { followOrigins, recoverOrigins, startReadingHooks } from '../../sources/index.ts'

interface Running {
  recorder: Recorder
  stopFollowing: (() => void) | undefined
}

/** By call id. An init script cannot be removed, so an ended recording is remembered and not started again. */
const recordings = new Map<number, Running | 'ended'>()

export async function startRecording(id: number, target: string | null, sourceNames: boolean): Promise<void> {
  if (window !== window.top || recordings.has(id)) return
  installHook()
  const scope = createScope()
  const recorder = new Recorder(scope, { criterion: target === null ? undefined : parseReactQuery(target) })
  recordings.set(id, { recorder, stopFollowing: sourceNames ? followOrigins(scope) : undefined })
  if (!sourceNames) return
  // A component's hooks can be named only while it is mounted.
  recorder.onLogged = () => recorder.log.sections.activity?.live?.readHooksSoon()
  await recoverOrigins(scope)
}

export function dropRecording(id: number): void {
  const running = recordings.get(id)
  recordings.set(id, 'ended')
  if (typeof running !== 'object') return
  running.recorder.stop()
  running.stopFollowing?.()
}

/** The recording as a file's text, or null if this document has none. */
export async function finishRecording(id: number): Promise<string | null> {
  const running = recordings.get(id)
  if (typeof running !== 'object') return null
  await afterQueuedTasks()
  running.recorder.stop()
  if (running.stopFollowing) {
    await recoverOrigins(createScope())
    const hookReading = startReadingHooks(false, true)
    await hookReading.read(running.recorder.stateHolders)
    hookReading.stop()
    await locateLog(running.recorder.log)
  }
  dropRecording(id)
  return writeRecordingFile(running.recorder.log)
}

/** Lets effects run, and the renders that they ask for. By messages, since a test may have stopped the clock. */
async function afterQueuedTasks(): Promise<void> {
  const { port1, port2 } = new MessageChannel()
  for (let turn = 0; turn < 4; turn++) {
    await new Promise((resolve) => {
      port1.onmessage = resolve
      port2.postMessage(null)
    })
  }
  port1.close()
}
