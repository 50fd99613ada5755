import { installHook } from './fiber/commits/global-hook.ts'
import { createInspector } from './inspector/inspector.ts'
import { mountOverlay } from './overlay/index.ts'
import { keepScriptLoads } from './sources/scripts/timing-buffer.ts'

declare global {
  interface Window {
    fiberscope: { createInspector: typeof createInspector; mountOverlay: typeof mountOverlay }
  }
}

installHook()
keepScriptLoads()
if (typeof window !== 'undefined') window.fiberscope = { createInspector, mountOverlay }
