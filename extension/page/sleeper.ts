import { sharedState } from '../../src/fiber/shared-state.ts'

/** What the script of every frame shares with the one that arrives on demand. */
export interface Sleeper {
  /** Whether the frame has the hook alone. */
  isAsleep: boolean
  /** Keeps the page from being seen while its rules are on their way. */
  paintHold?: Animation | undefined
  /** The hidden frame that is asking for them. */
  bell?: Element
}

export const sleeper: Sleeper = sharedState<Sleeper>('extension-sleeper.1', () => ({ isAsleep: true }))
