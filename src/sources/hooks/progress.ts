import { guarded } from '../../fiber/guarded.ts'

const listeners = new Set<() => void>()
let activity: string | null = null

/** Such as "Reading hooks (21 of 80)". Null when idle. */
export function hookActivity(): string | null {
  return activity
}

export function onHookActivity(listener: () => void): () => void {
  listeners.add(listener)
  return () => listeners.delete(listener)
}

export function reportHookActivity(next: string | null): void {
  if (next === activity) return
  activity = next
  for (const listener of listeners) guarded(listener)
}
