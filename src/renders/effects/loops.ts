// An effect is in a loop if its own update, at once or after a wait, makes it run again, over and over.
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
  readonly #lastUpdates = new WeakMap<EffectHook, Update>()
  readonly #pending = new Map<Update, Carried>()
  #commit: { activity: CommitActivity; carried: Map<Update, Carried>; runs: number } | null = null

  onUpdate(update: Update): void {
    const cause = update.calls.length === 1 ? update.calls[0]!.cause : null
    const run = cause?.run
    if (!run || run.isCleanup || !update.isPending) return
    const state = this.#runs.get(run)
    if (cause.wait && state && isDeliberate(run, state.changes, cause.wait, cause.delay)) return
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
    const count = ({ chain }: Carried): number => chain.get(hook) ?? 0
    const [carried] = (named.length > 0 ? named : [...commit.carried.keys()])
      .flatMap((update) => commit.carried.get(update) ?? [])
      .sort((a, b) => count(b) - count(a))
    if (!carried) return undefined
    this.#runs.set(run, { ...carried, changes })

    const cycles = count(carried)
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
    const hasWait = update.calls[0]?.cause?.wait != null
    const carries = ({ chain }: Carried): boolean => chain.has(hook)
    const areEffectsDue = !!commit && commit.runs < commit.activity.effectsDue
    return (
      run.hasThrown ||
      (hasWait && run.waits > 0) ||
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

/** Whether a dependency gives the effect something new to work on: a primitive, or a changed field that it names. */
function isProgress({ hook, before, after }: EffectRun, { position, lookalike }: DependencyChange): boolean {
  if (!hasIdentity(after![position])) return true
  if (lookalike) return false
  const words = new Set(hook.code.match(/[\w$]+/g))
  const { paths } = new ContentComparer().compare(before![position], after![position])
  return paths.some(({ path }) => words.has(/[\w$]*$/.exec(path)![0]))
}
