import { RECORDING_TOPICS, type RecordingMethod, type RecordingSummary } from '../../bridge/recording.ts'
import { clip } from '../../core/clip.ts'
import type { Query } from '../../core/query.ts'
import type { Item } from '../../fiber/item.ts'
import type { CommitLog } from '../../renders/commit-log.ts'
import { writeChromeTrace } from '../../renders/files/chrome-trace.ts'
import { writeRecordingFile } from '../../renders/files/write-file.ts'
import { locateSources } from '../../renders/analysis/locate-findings.ts'
import { LogView } from '../../renders/analysis/log-view.ts'
import { markNextLoad, pageRecordingOf, type PageRecording } from '../../renders/page-recording.ts'
import { startReadingHooks } from '../../sources/index.ts'
import type { Announcer } from '../announcer.ts'
import { interactionChainOf, interactionsOf } from '../effects/interaction-replies.ts'
import type { LongText } from '../long-text.ts'
import { reloadAfterReply } from '../page/reload.ts'
import type { Handlers } from '../serve.ts'
import type { Workspace } from '../workspace.ts'
import { Baseline } from './baseline.ts'
import { chainOf, commitStripOf, flameChartOf } from './commit-replies.ts'
import { FileReceiver } from './file-receiver.ts'
import { recordedTypesOf, summaryOf } from './overview-replies.ts'
import { recordedWaitsOf } from './wait-replies.ts'

/** A baseline outlives the panel, as its recording does. */
const baselines = new WeakMap<PageRecording, Baseline>()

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
  if (!baselines.has(recording)) baselines.set(recording, new Baseline('fiberscope.baseline'))
  const baseline = baselines.get(recording)!
  const views = new WeakMap<CommitLog, { view: LogView; query: Query | null }>()

  /** A log under the panel's search and My code. */
  function viewOf(log: CommitLog | null): LogView | null {
    if (!log) return null
    const { query, onlyOwnCode } = workspace.view.spec
    let shown = views.get(log)
    if (shown?.query !== query || shown.view.onlyOwnCode !== onlyOwnCode)
      views.set(log, (shown = { view: new LogView(log, query, onlyOwnCode), query }))
    return shown.view.update()
  }

  /** The recording that was kept is not compared with itself. */
  const baselineView = (): LogView | null => (baseline.isOf(recording.log) ? null : viewOf(baseline.log))

  function keep(log: CommitLog | null): void {
    baseline.keep(log)
    announcer.now(RECORDING_TOPICS)
  }

  const read =
    <Params, Answer>(answer: (view: LogView, params: Params) => Answer, otherwise: NoInfer<Answer>) =>
    (params: Params): Answer => {
      const view = viewOf(recording.log)
      return view ? answer(view, params) : otherwise
    }

  function summarize(view: LogView): RecordingSummary | null {
    void locateSources(view).then((hasFound) => hasFound && announcer.soon(RECORDING_TOPICS))
    return summaryOf(view, view.findings, recording, baselineView())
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
    if (isStateChange) announcer.now(RECORDING_TOPICS)
    else announcer.soon(RECORDING_TOPICS)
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
      setBaseline({ isKept }) {
        if (isKept && !recording.log) throw new Error('There is no recording to keep.')
        if (isKept) recording.stop()
        keep(isKept ? recording.log : null)
        return baseline.isStored
      },
      recordingState() {
        const { id, log, recorder, isFromLoad } = recording
        const state = !log ? 'none' : !recorder ? 'imported' : recorder.isRecording ? 'recording' : 'stopped'
        return { id, state, isFromLoad, hasBaseline: baseline.log !== null }
      },
      recordingSummary: read(summarize, null),
      recordedWaits: read((view) => recordedWaitsOf(view, workspace.handles), { total: 0, rows: [] }),
      recordedTypes: read((view, params) => recordedTypesOf(view, params, baselineView()), {
        total: 0,
        page: 0,
        types: [],
      }),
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
        if (log && params.isBaseline) keep(log)
        else if (log) recording.show(log, clip(params.name))
      },
    },
    dispose() {
      hookReading.stop()
      stopWatching()
    },
  }
}
