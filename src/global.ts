import { installHook } from './fiber/hook.ts'
import { createInspector } from './inspector/inspector.ts'
import { mountOverlay } from './overlay/index.ts'
import { watchScriptLoads } from './sources/script-urls.ts'

installHook()
watchScriptLoads()
Object.assign(globalThis, { fiberscope: { createInspector, mountOverlay } })
