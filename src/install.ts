import { installHook } from './fiber/commits/global-hook.ts'
import { watchPageHydration } from './fiber/hydration/watch.ts'

installHook()
watchPageHydration()
