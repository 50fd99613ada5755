import { plural } from '../core/plural.ts'
import { joinLines } from '../core/text-lines.ts'
import type { LogRecording } from '../renders/recording.ts'
import type { Recording, RenderQuery } from '../renders/recording-types.ts'
import { times } from '../renders/text/wording.ts'

/** An exact number of renders, or bounds on it. */
export type RenderBudget = number | { atMost?: number; atLeast?: number }

/** What the matchers add to `expect(recording)`. */
export interface RenderMatchers<Result = void> {
  /** Counts mounts too. With no budget, it asks for at least one render. */
  toHaveRendered(query: RenderQuery, budget?: RenderBudget): Result
  /** With no query, it is about every component. */
  toHaveNoAvoidableRenders(query?: RenderQuery): Result
  /** Counts each run of each effect and lifecycle method, those at a mount too. */
  toHaveRunEffects(query: RenderQuery, budget?: RenderBudget): Result
  toHaveNoEffectLoops(query?: RenderQuery): Result
}

declare global {
  namespace jest {
    interface Matchers<R, T = {}> extends RenderMatchers<R> {}
  }
  // Every Vitest derives its assertions from Chai's, whereas its own interfaces differ between versions.
  namespace Chai {
    interface Assertion extends RenderMatchers {}
  }
}

interface Verdict {
  pass: boolean
  message: () => string
}

function toHaveRendered(
  received: unknown,
  query: RenderQuery,
  budget: RenderBudget = { atLeast: 1 },
): Verdict {
  const recording = recordingIn(received, 'toHaveRendered')
  if (query === undefined)
    throw new TypeError("toHaveRendered takes a query first, such as 'Row', or '*' for all.")
  const [least, most] = boundsOf(budget)
  const { renders } = recording.totals(query)
  const pass = renders >= least && renders <= most
  const message = (): string =>
    `Expected ${titleOf(query)} ${pass ? 'not ' : ''}to render ${describeBounds(least, most)}, and it rendered ${times(renders)}.\n\n` +
    (renders > 0 ? recording.print(query) : `All that was recorded: ${recording.print()}`)
  return { pass, message }
}

function toHaveNoAvoidableRenders(received: unknown, query?: RenderQuery): Verdict {
  const recording = recordingIn(received, 'toHaveNoAvoidableRenders')
  const { avoidable } = recording.totals(query)
  const pass = avoidable === 0
  const of = query === undefined ? '' : ` of ${titleOf(query)}`
  const found = pass
    ? 'there were none'
    : `there ${avoidable === 1 ? 'was' : 'were'} ${plural(avoidable, 'such render')}`
  return {
    pass,
    message: () =>
      `Expected ${pass ? 'some' : 'no'} avoidable renders${of}, and ${found}.\n\n${recording.print(query)}`,
  }
}

function toHaveRunEffects(
  received: unknown,
  query: RenderQuery,
  budget: RenderBudget = { atLeast: 1 },
): Verdict {
  const recording = recordingIn(received, 'toHaveRunEffects')
  if (query === undefined)
    throw new TypeError("toHaveRunEffects takes a query first, such as 'Row', or '*' for all.")
  const [least, most] = boundsOf(budget)
  const report = recording.effectReport(query)
  const pass = report.runs >= least && report.runs <= most
  const message = (): string =>
    `Expected the effects of ${titleOf(query)} ${pass ? 'not ' : ''}to run ${describeBounds(least, most)}, and they ran ${times(report.runs)}.\n\n` +
    (report.runs > 0 ? report.chain() : `All that was recorded: ${recording.print()}`)
  return { pass, message }
}

function toHaveNoEffectLoops(received: unknown, query?: RenderQuery): Verdict {
  const recording = recordingIn(received, 'toHaveNoEffectLoops')
  const loops = recording.findings(query).filter(({ kind }) => kind === 'effect-loop')
  const of = query === undefined ? '' : ` in ${titleOf(query)}`
  const message = (): string => {
    if (loops.length === 0) return `Expected an effect loop${of}, and there was none.`
    const lines = loops.map(
      ({ text, source }) => `- ${text}${source ? ` (${source.file}:${source.line})` : ''}`,
    )
    return `Expected no effect loops${of}, and found ${loops.length}.\n\n${joinLines(lines)}\n\n${recording.effectReport(':looping').chain()}`
  }
  return { pass: loops.length === 0, message }
}

function describeBounds(least: number, most: number): string {
  if (least === most) return times(least)
  return [
    least > 0 || most === Infinity ? `at least ${times(least)}` : [],
    most < Infinity ? `at most ${times(most)}` : [],
  ]
    .flat()
    .join(' and ')
}

/** By its methods, since the recording may come from another copy of Fiberscope. */
function recordingIn(received: unknown, matcher: string): LogRecording {
  const recording = received as Partial<Recording & PromiseLike<unknown>> | null | undefined
  if (typeof recording?.totals === 'function' && typeof recording.print === 'function')
    return recording as LogRecording
  const hint = typeof recording?.then === 'function' ? ' This is a promise: await it first.' : ''
  throw new TypeError(`${matcher} is for a recording, from app.record() or recordRenders().${hint}`)
}

function boundsOf(budget: RenderBudget): [least: number, most: number] {
  const { atLeast, atMost, ...others } =
    typeof budget === 'number' ? { atLeast: budget, atMost: budget } : { ...budget }
  const given = [atLeast, atMost].filter((bound) => bound !== undefined)
  const [least = 0, most = Infinity] = [atLeast, atMost]
  const isSound =
    given.length > 0 && given.every((bound) => Number.isInteger(bound) && bound >= 0) && least <= most
  if (isSound && Object.keys(others).length === 0) return [least, most]
  throw new TypeError(
    'A budget is a whole number from 0 up, or { atLeast, atMost } with one or both of them in order.',
  )
}

function titleOf(query: RenderQuery): string {
  if (typeof query === 'string') return query
  const { displayName, name, type, render } = query as Record<string, object | undefined>
  const inner = type ?? render
  return (
    ([displayName, name].find((each) => typeof each === 'string' && each) as string | undefined) ??
    (inner ? titleOf(inner) : 'the component')
  )
}

/** For `expect.extend` in Vitest, Jest and Playwright. */
export default { toHaveRendered, toHaveNoAvoidableRenders, toHaveRunEffects, toHaveNoEffectLoops }
