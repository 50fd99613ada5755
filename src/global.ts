import { installHook } from './fiber/commits/global-hook.ts'
import { watchPageHydration } from './fiber/hydration/watch.ts'
import { createInspector } from './inspector/inspector.ts'
import { mountOverlay } from './overlay/index.ts'
import { growResourceTimingBuffer } from './sources/index.ts'

declare global {
  interface Window {
    fiberscope: { createInspector: typeof createInspector; mountOverlay: typeof mountOverlay }
  }
}

installHook()
watchPageHydration()
growResourceTimingBuffer()
if (typeof window !== 'undefined') window.fiberscope = { createInspector, mountOverlay }
