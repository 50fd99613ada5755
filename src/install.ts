import { installHook } from './fiber/hook.ts'

installHook()
