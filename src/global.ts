import { installHook } from './fiber/hook.ts'
import { createInspector } from './inspector/inspector.ts'
import { mountOverlay } from './overlay/index.ts'
import { watchScriptLoads } from './sources/script-urls.ts'

declare global {
  interface Window {
    fiberscope: { createInspector: typeof createInspector; mountOverlay: typeof mountOverlay }
  }
}

installHook()
watchScriptLoads()
if (typeof window !== 'undefined') window.fiberscope = { createInspector, mountOverlay }
