import type { Mismatch } from '../hydration/mismatches.ts'

/** Something that went wrong in a component. It holds only text, and so keeps nothing of the app's alive. */
export interface Problem {
  level: 'error' | 'warning'
  /** `caught` is by a boundary. `thrown` is an error that none caught, as in an event handler. */
  kind: 'logged' | 'thrown' | 'caught' | 'mismatch'
  message: string
  /** As an error's `stack`, innermost call first. It may be empty. */
  stack: string
  /** The component that it came from, if that is known and is not the node which has the problem. */
  from: string | null
  count: number
  mismatch?: Mismatch
}
