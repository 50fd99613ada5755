import { MAX_WAIT_ROWS, type RecordedWaits } from '../../bridge/waits.ts'
import { clip } from '../../core/clip.ts'
import type { LogView } from '../../renders/analysis/log-view.ts'
import { nestWaits, savingOf, waitsIn } from '../../renders/waits/analysis.ts'
import { sourceOfWait, titleOfWait } from '../../renders/waits/model.ts'
import { locateWeak, type Handles } from '../handles.ts'
import { sourceLineOf } from '../tree/rows/source-lines.ts'

export function recordedWaitsOf(view: LogView, handles: Handles): RecordedWaits {
  const waits = waitsIn(view)
  const rows = nestWaits(waits.slice(0, MAX_WAIT_ROWS)).map(({ wait, level }) => {
    const { start, end, awaited, hasFallback } = wait
    const [source, boundary] = [sourceOfWait(wait), wait.boundary && locateWeak(wait.boundary)]
    return {
      title: clip(titleOfWait(wait)),
      awaited,
      source: source && sourceLineOf(source),
      level,
      start,
      end,
      hasFallback,
      isWaterfall: savingOf(wait) > 0,
      handle: boundary ? handles.of(boundary.item) : null,
    }
  })
  return { total: waits.length + (view.log.sections.waits?.dropped ?? 0), rows }
}
