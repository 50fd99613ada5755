import { frameState } from '../page/frame-state.ts'
import { startHook } from './start.ts'

// request/listener.ts forwards the event to the background script.
startHook(
  () => frameState.hasOnlyHook && performance.dispatchEvent(new Event('fiberscope:request-injection')),
)
