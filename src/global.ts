import { installHook } from './fiber/hook.ts'
import { createInspector } from './inspector/inspector.ts'

installHook()
Object.assign(globalThis, { fiberscope: { createInspector } })
