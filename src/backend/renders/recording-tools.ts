import {
  MAX_FINDINGS,
  RECORDING_TOPICS,
  type RecordingMethod,
  type RecordingSummary,
} from '../../bridge/recording.ts'
import { clip } from '../../core/clip.ts'
import type { Query } from '../../core/query.ts'
import type { Item } from '../../fiber/item.ts'
import { writeChromeTrace } from '../../renders/files/chrome-trace.ts'
import { writeRecordingFile } from '../../renders/files/write-file.ts'
import { locateSources } from '../../renders/analysis/locate-findings.ts'
import { LogView } from '../../renders/analysis/log-view.ts'
import { markNextLoad, pageRecordingOf } from '../../renders/page-recording.ts'
import { startReadingHooks } from '../../sources/index.ts'
import type { Announcer } from '../announcer.ts'
import { interactionChainOf, interactionsOf } from '../effects/interaction-replies.ts'
import type { LongText } from '../long-text.ts'
import { reloadAfterReply } from '../page/reload.ts'
import type { Handlers } from '../serve.ts'
import type { Workspace } from '../workspace.ts'
import { chainOf, commitStripOf, flameChartOf } from './commit-replies.ts'
import { FileReceiver } from './file-receiver.ts'
import { recordedTypesOf, summaryOf } from './overview-replies.ts'
import { recordedWaitsOf } from './wait-replies.ts'

export interface RecordingTools {
  handlers: Handlers<RecordingMethod>
  /** With the last panel, a recording stops. What it holds stays for the next. */
  dispose(): void
}

/** The page's end of the Renders tab. */
export function createRecordingTools(
  workspace: Workspace,
  announcer: Announcer,
  longText: LongText,
): RecordingTools {
  const recording = pageRecordingOf(workspace.session.scope)
  const receiver = new FileReceiver()
  let shown: { view: LogView; query: Query | null } | null = null

  function viewOrNull(): LogView | null {
    const { log } = recording
    const { query, onlyOwnCode } = workspace.view.spec
    if (!log) return (shown = null)
    if (shown?.view.log !== log || shown.query !== query || shown.view.onlyOwnCode !== onlyOwnCode)
      shown = { view: new LogView(log, query, onlyOwnCode), query }
    return shown.view.update()
  }

  const read =
    <Params, Answer>(answer: (view: LogView, params: Params) => Answer, otherwise: NoInfer<Answer>) =>
    (params: Params): Answer => {
      const view = viewOrNull()
      return view ? answer(view, params) : otherwise
    }

  function summarize(view: LogView): RecordingSummary | null {
    const findings = view.findings.slice(0, MAX_FINDINGS)
    void locateSources(view).then((hasFound) => hasFound && announcer.soon(RECORDING_TOPICS))
    return summaryOf(view, findings, recording)
  }

  const hookReading = startReadingHooks(false, true)
  const named = new WeakSet<Item>()
  function nameHooks(): void {
    const holders = recording.recorder?.stateHolders.filter((item) => !named.has(item)) ?? []
    for (const item of holders) named.add(item)
    void hookReading.read(holders)
  }

  nameHooks()
  const stopWatching = recording.watch((isStateChange) => {
    nameHooks()
    if (isStateChange) {
      shown = null
      announcer.now(RECORDING_TOPICS)
    } else announcer.soon(RECORDING_TOPICS)
  })
  // The types change with the search and My code, and when names arrive.
  announcer.tie('types', () => (recording.log ? RECORDING_TOPICS : []))

  return {
    handlers: {
      record({ action }) {
        if (action === 'start') recording.start('panel')
        else if (action === 'stop') recording.stop()
        else if (action === 'clear') recording.show(null, null)
        else {
          markNextLoad()
          reloadAfterReply()
        }
      },
      recordingState() {
        const { id, log, recorder, isFromLoad } = recording
        const state = !log ? 'none' : !recorder ? 'imported' : recorder.isRecording ? 'recording' : 'stopped'
        return { id, state, isFromLoad }
      },
      recordingSummary: read(summarize, null),
      recordedWaits: read((view) => recordedWaitsOf(view, workspace.handles), { total: 0, rows: [] }),
      recordedTypes: read(recordedTypesOf, { total: 0, page: 0, types: [] }),
      commitStrip: read(commitStripOf, { commits: 0, bars: [] }),
      flameChart: read(flameChartOf, null),
      causeChain: read(chainOf, null),
      interactions: read(interactionsOf, null),
      interactionChain: read(interactionChainOf, []),
      exportRecording({ format }) {
        const { log } = recording
        if (!log) throw new Error('There is no recording to export.')
        if (format === 'json') return { ...longText.begin(writeRecordingFile(log)), omitted: 0 }
        const { text, commits } = writeChromeTrace(log)
        return { ...longText.begin(text), omitted: log.commits.length - commits }
      },
      importRecording(params) {
        const log = receiver.add(params)
        if (log) recording.show(log, clip(params.name))
      },
    },
    dispose() {
      hookReading.stop()
      stopWatching()
    },
  }
}
