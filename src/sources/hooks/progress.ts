import { Emitter } from '../../core/emitter.ts'
import { guarded } from '../../fiber/guarded.ts'

const changes = new Emitter(guarded)
let activity: string | null = null

/** Such as "Reading hooks (21 of 80)". Null when idle. */
export function hookActivity(): string | null {
  return activity
}

export const onHookActivity = changes.subscribe

export function reportHookActivity(next: string | null): void {
  if (next === activity) return
  activity = next
  changes.emit()
}
