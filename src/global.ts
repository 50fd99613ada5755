import { installHook } from './fiber/hook.ts'
import { createInspector } from './inspector/inspector.ts'
import { mountOverlay } from './overlay/index.ts'

installHook()
Object.assign(globalThis, { fiberscope: { createInspector, mountOverlay } })
