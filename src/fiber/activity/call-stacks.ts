import { stackAbove } from '../stack.ts'
import { isBrowser } from '../values/reflection.ts'

const MAX_FRAMES = 60
/** A store with 10,000 subscribers must not use up the budget in one change. */
const STACKS_PER_COMMIT = 200
const STACKS_AT_ONCE = 2000
const STACKS_PER_SECOND = 200

/** Takes the stacks of updates, within a budget. */
export class CallStacks {
  #left = STACKS_AT_ONCE
  #leftInCommit = STACKS_PER_COMMIT
  #refilledAt = performance.now()

  take(now: number): string | null {
    const refill = (Math.max(0, now - this.#refilledAt) * STACKS_PER_SECOND) / 1000
    this.#left = Math.min(STACKS_AT_ONCE, this.#left + refill)
    this.#refilledAt = now
    if (this.#left < 1 || this.#leftInCommit < 1) return null
    this.#left--
    this.#leftInCommit--
    // A test runner's `prepareStackTrace` is the only source map that Node has. A page's may trim frames.
    const format = isBrowser() ? undefined : (Reflect.get(Error, 'prepareStackTrace') as unknown)
    return stackAbove(Reflect.get(this, 'take'), MAX_FRAMES, format)
  }

  afterCommit(): void {
    this.#leftInCommit = STACKS_PER_COMMIT
  }
}

/**
 * The lines of a call's stack from React's dispatch out to the effect or timer that it ran in. Our own frames are
 * found by two names, which are object keys so that they survive minifying.
 */
export function appFramesOf(stack: string): string[] {
  const lines = stack.split('\n')
  // The frame after `fiberscopeCall` is the patch that called it.
  const own = lines.slice(lines.findIndex((line) => line.includes('fiberscopeCall')) + 2)
  const end = own.findIndex((line) => line.includes('fiberscopeRun'))
  return end < 0 ? own : own.slice(0, end)
}

/** Whether a stack was taken inside a setter. A bound function keeps its target's name, minified or not. */
export function isInSetter(stack: string, setterName: string): boolean {
  const name = setterName.replace(/^bound /, '')
  return appFramesOf(stack)
    .slice(0, 6)
    .some((line) => /^(?:\s*at )?(?:[\w$]+\.)?([\w$]+)[ @]/.exec(line)?.[1] === name)
}
