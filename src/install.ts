import { installHook } from './fiber/commits/global-hook.ts'
import { watchHydration } from './fiber/hydration/watch.ts'

installHook()
watchHydration()
