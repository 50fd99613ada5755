import { sharedState } from '../../src/fiber/shared-state.ts'

/** State that the hook script shares with the page script, which is injected on demand. */
export interface FrameState {
  /** False once the page script has run. */
  hasOnlyHook: boolean
  /** Keeps the page transparent while its rules are loading. */
  hidingAnimation?: Animation | undefined
  /** The hidden iframe that requests the page script. */
  requestFrame?: Element
}

export const frameState: FrameState = sharedState<FrameState>('extension-frame.1', () => ({
  hasOnlyHook: true,
}))
