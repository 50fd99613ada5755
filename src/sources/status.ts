import { Emitter } from '../core/emitter.ts'
import { guarded } from '../fiber/guarded.ts'

export interface RecoveryStatus {
  /** What is being done, such as "Reading the source map of main.js". Null when idle. */
  activity: string | null
  /** How many functions, classes and contexts were looked up, how many got a file, and how many a new name. */
  examined: number
  located: number
  renamed: number
  /** Messages about scripts and maps that were needed and could not be used. */
  problems: string[]
}

const changes = new Emitter(guarded)
let status: RecoveryStatus = { activity: null, examined: 0, located: 0, renamed: 0, problems: [] }

/** The same object until something changes. */
export function recoveryStatus(): RecoveryStatus {
  return status
}

export function onRecoveryChange(listener: () => void): () => void {
  return changes.subscribe(listener)
}

export function report(change: Partial<RecoveryStatus>): void {
  const next = { ...status, ...change }
  if (JSON.stringify(next) === JSON.stringify(status)) return
  status = next
  changes.emit()
}
