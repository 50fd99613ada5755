import { installHook } from '../../fiber/commits/global-hook.ts'

installHook()
