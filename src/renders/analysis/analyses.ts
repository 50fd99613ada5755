import type { CommitLog } from '../commit-log.ts'
import { WAITS_ANALYSIS } from '../waits/analysis.ts'
import { EFFECT_ANALYSIS } from '../effects/analysis.ts'
import type { Finding } from './finding.ts'
import type { LogView } from './log-view.ts'

/** What one section of a log adds to the tab, `print()` and `findings()`. */
export interface Analysis {
  /** In any order. The view filters them by `subjects`, and sorts them by saving. */
  findings?(view: LogView): Finding[]
  /** Lines for `print()` and agents. They are escaped by the caller. */
  print?(view: LogView): string[]
  /** Resolves source locations in the live page. Returns whether any is new. */
  locate?(log: CommitLog): Promise<boolean>
}

export const ANALYSES: readonly Analysis[] = [EFFECT_ANALYSIS, WAITS_ANALYSIS]
