// An effect is in a loop if its own update, at once or after a wait, makes it run again, over and over.
import { ownValue } from '../../core/own-value.ts'
import type { CommitActivity, EffectHook, EffectRun, Update } from '../../fiber/activity/events.ts'
import { ContentComparer, hasIdentity } from '../capture/equal-content.ts'
import { areNeedless, type DependencyChange } from './model.ts'

/** Runs in a row, where a dependency is new for nothing or a wait lies between them. */
export const MIN_CYCLES = 4
/** The same where values really change at once, as they do in a chain that ends. React gives up at 50. */
const MIN_CHAIN_CYCLES = 30
/** A timer this long is a poll's. */
const POLL_MS = 500
export const MAX_LOOPS = 200

/** How often each effect has run on the way to an update. */
type Chain = ReadonlyMap<EffectHook, number>

interface Carried {
  readonly chain: Chain
  readonly hasWaited: boolean
}

interface RunState extends Carried {
  readonly changes: readonly DependencyChange[]
  /** Whether its dependencies are back where they were at the run that caused it. */
  readonly isBack: boolean
}

export interface Loop {
  readonly hook: EffectHook
  cycles: number
  run: EffectRun
  changes: readonly DependencyChange[]
  /** The latest that the effect made. */
  update: Update
  /** Whether it counts even once it is over: it was cut short, or its dependency is at fault. */
  isProven: boolean
}

/** Feed it every update, commit and run. */
export class LoopDetector {
  readonly loops = new Map<EffectHook, Loop>()
  /** Only the runs that an effect's update led to. */
  readonly #runs = new WeakMap<EffectRun, RunState>()
  /** The runs that made an update with no pause before it. */
  readonly #unpaced = new WeakSet<EffectRun>()
  readonly #lastUpdates = new WeakMap<EffectHook, Update>()
  readonly #pending = new Map<Update, Carried>()
  #commit: { activity: CommitActivity; carried: Map<Update, Carried>; runs: number } | null = null

  onUpdate(update: Update): void {
    const cause = update.calls.length === 1 ? update.calls[0]!.cause : null
    const run = cause?.run
    if (!run || run.isCleanup || !update.isPending) return
    const state = this.#runs.get(run)
    if (cause.delay <= 0) this.#unpaced.add(run)
    const startsOver = state?.isBack && this.#unpaced.has(run) && cause.delay < POLL_MS
    if (cause.wait && state && !startsOver && isDeliberate(run, state.changes, cause.wait, cause.delay))
      return
    const chain = new Map(state?.chain).set(run.hook, (state?.chain.get(run.hook) ?? 0) + 1)
    this.#pending.set(update, { chain, hasWaited: cause.wait !== null || state?.hasWaited === true })
    this.#lastUpdates.set(run.hook, update)
  }

  onCommit(activity: CommitActivity): void {
    if (activity.removed.length > 0) this.interrupt(({ hook }) => hook.instance.removed !== null)
    const carried = new Map([...this.#pending].filter(([{ isPending }]) => !isPending))
    for (const update of carried.keys()) this.#pending.delete(update)
    this.#commit = carried.size > 0 ? { activity, carried, runs: 0 } : null
  }

  /** Returns the loop that the run is part of, if it is. */
  onRun(run: EffectRun, changes: readonly DependencyChange[]): Loop | undefined {
    const commit = this.#commit
    if (commit?.activity.id !== run.commit || run.isCleanup || run.phase === 'repeat') return undefined
    commit.runs++
    const { hook } = run
    // If a dependency is the very value of an update, that update is why it ran.
    const named = commit.activity.updates.filter(({ after }) =>
      changes.some(({ position }) => Object.is(run.after![position], after)),
    )
    const count = (update: Update): number => commit.carried.get(update)!.chain.get(hook) ?? 0
    const [trigger] = (named.length > 0 ? named : [...commit.carried.keys()])
      .filter((update) => commit.carried.has(update))
      .sort((a, b) => count(b) - count(a))
    if (!trigger) return undefined
    const carried = commit.carried.get(trigger)!
    const isBack = changes.length > 0 && isBackAt(trigger.calls[0]!.cause!.run!, run)
    this.#runs.set(run, { ...carried, changes, isBack })

    const cycles = count(trigger)
    const isUnstable = areNeedless(changes)
    if (cycles < (isUnstable || carried.hasWaited ? MIN_CYCLES : MIN_CHAIN_CYCLES)) return undefined
    let loop = this.loops.get(hook)
    if (!loop && this.loops.size >= MAX_LOOPS) return undefined
    const latest = { run, changes, update: this.#lastUpdates.get(hook)! }
    if (!loop) this.loops.set(hook, (loop = { hook, cycles: cycles - 1, isProven: false, ...latest }))
    return Object.assign(loop, latest, { cycles: loop.cycles + 1, isProven: loop.isProven || isUnstable })
  }

  /** The loops that are still going are cut short, as by an unmount or the end of a recording. */
  interrupt(isCut: (loop: Loop) => boolean = () => true): void {
    for (const loop of this.loops.values()) if (isCut(loop) && this.isGoing(loop)) loop.isProven = true
  }

  /** A loop holds its component's fiber and values. */
  forgetUnmounted(): void {
    for (const hook of this.loops.keys()) if (hook.instance.removed) this.loops.delete(hook)
  }

  /** Without the chains that came to an end. */
  current(): Loop[] {
    return [...this.loops.values()].filter((loop) => loop.isProven || this.isGoing(loop))
  }

  /** Whether anything that its latest run started is still to happen. React stops a loop by throwing. */
  isGoing({ hook, run, update }: Loop): boolean {
    const commit = this.#commit
    const cause = update.calls[0]?.cause
    const hasWait = cause?.wait != null
    // The latest run may be the one that sees a loading flag and does nothing.
    const isLoading = !!cause?.run && cause.run.waits > 0 && this.#runs.get(cause.run)?.isBack === true
    const carries = ({ chain }: Carried): boolean => chain.has(hook)
    const areEffectsDue = !!commit && commit.runs < commit.activity.effectsDue
    return (
      run.hasThrown ||
      (hasWait && run.waits > 0) ||
      isLoading ||
      run.isAwaitingRender ||
      update.isPending ||
      [...this.#pending.values()].some(carries) ||
      (areEffectsDue && [...commit.carried.values()].some(carries))
    )
  }
}

/** Whether an effect that runs again after a wait is a clock, a poll or a walk through pages. */
function isDeliberate(
  run: EffectRun,
  changes: readonly DependencyChange[],
  wait: string,
  delay: number,
): boolean {
  if (changes.some((change) => isProgress(run, change))) return true
  if (areNeedless(changes)) return false
  return wait === 'timer' || (delay >= 0 && run.hasCleanup) || delay >= POLL_MS
}

/**
 * Whether an effect has nothing to work on that it did not have at an earlier run: a flag went there and back, or
 * an object whose method it calls, such as a mutation, differs only in timestamps and in a result that it ignores.
 */
function isBackAt(earlier: EffectRun, { hook, after }: EffectRun): boolean {
  if (earlier.hook !== hook || !earlier.after || !after) return false
  const { code } = hook
  // It sets its own pace, or may keep its progress in a ref.
  if (/\bsetTimeout\b|\.current\b/.test(code)) return false
  const isIgnored = (path: string): boolean =>
    path.endsWith('At') || (/^data\b(?!.*(?:\[|\.length$|\.size$))/.test(path) && !/\bdata\b/.test(code))
  return after.every((value, position) => {
    const old = earlier.after![position]
    if (Object.is(old, value)) return true
    const methods = code.match(/(?<=\.)[\w$]+(?=\()/g) ?? []
    if (!hasIdentity(value) || !methods.some((name) => typeof ownValue(value, name) === 'function'))
      return false
    const { verdict, paths } = new ContentComparer().compare(old, value)
    return verdict === 'equal' || (paths.length > 0 && paths.every(({ path }) => isIgnored(path)))
  })
}

/** Whether a dependency gives the effect something new to work on: a primitive, or a changed field that it names. */
function isProgress({ hook, before, after }: EffectRun, { position, lookalike }: DependencyChange): boolean {
  if (!hasIdentity(after![position])) return true
  if (lookalike) return false
  const words = new Set(hook.code.match(/[\w$]+/g))
  const { paths } = new ContentComparer().compare(before![position], after![position])
  return paths.some(({ path }) => words.has(/[\w$]*$/.exec(path)![0]))
}
