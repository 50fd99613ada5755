import { installHook } from '../fiber/commits/global-hook.ts'
import { sharedState } from '../fiber/shared-state.ts'
import type { Shell } from '../panel/shell.ts'
import { startOverlay, type RunningOverlay } from './overlay.ts'

export interface OverlayOptions {
  /** Whether the panel starts open. Without it, the panel is as the user left it in this tab. */
  open?: boolean
}

export interface Overlay {
  /** Removes the overlay and lifts its rules. They stay saved for the tab. */
  unmount(): void
}

/** Adds the panel to the page, behind a small button. On a server it does nothing. */
export function mountOverlay(options: OverlayOptions = {}): Overlay {
  return mountOverlayWith(options, {})
}

/** A page has one overlay, however often it is mounted, as by an effect in StrictMode. */
export function pageOverlay(): { users: number; running?: RunningOverlay } {
  return sharedState('overlay.1', () => ({ users: 0 }))
}

/** For our own integrations, which can do more than a page can. */
export function mountOverlayWith({ open }: OverlayOptions, abilities: Pick<Shell, 'openSource'>): Overlay {
  // The jsdom that comes with Jest cannot make the overlay's style sheet.
  if (typeof document === 'undefined' || !globalThis.CSSStyleSheet?.prototype.replaceSync)
    return { unmount() {} }
  const shared = pageOverlay()
  installHook()
  shared.running ??= startOverlay(abilities)
  shared.users++
  if (open !== undefined) shared.running.setOpen(open)

  let isMounted = true
  return {
    unmount() {
      if (!isMounted) return
      isMounted = false
      if (--shared.users > 0) return
      shared.running?.stop()
      shared.running = undefined
    },
  }
}
