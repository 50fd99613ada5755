import type { CommitActivity, EffectRun } from '../../fiber/activity/events.ts'
import type { Update, UserInput } from '../../fiber/activity/events.ts'
import { observeActivity } from '../../fiber/activity/observer.ts'
import { guarded } from '../../fiber/guarded.ts'
import type { Item } from '../../fiber/item.ts'
import { startTimeOf } from '../../fiber/rendering/render-times.ts'
import { hasLanes } from '../../fiber/versions.ts'
import type { Observer, ObserverHost, Root } from '../capture/observers.ts'
import { describeUserEvent } from '../capture/user-event.ts'
import { DependencyReader } from './dependencies.ts'
import { LoopDetector } from './loops.ts'
import type { ActivityCommit, ActivityLog, DependencyChange } from './model.ts'
import { ActivityWriter } from './writer.ts'

const OLD_REACT =
  'React 16 shows that an update came from a render only with the commit hook, and a store only as the state that its library sets.'
const TELLING_EVENT = /click|contextmenu|^input/

/** Writes updates, effects, unmounts and interactions to a recording. */
export class ActivityCapture implements Observer {
  readonly #host: ObserverHost
  readonly #log: ActivityLog
  readonly #writer: ActivityWriter
  readonly #latest = new WeakMap<object, ActivityCommit>()
  #detector = new LoopDetector()
  #reader = new DependencyReader()
  #activity: ReturnType<typeof observeActivity> | null
  // Nodes are made once the recorder has read the commit, which comes after its layout effects.
  #runs: (EffectRun | readonly DependencyChange[])[] = []
  #later: (() => void)[] = []
  readonly #starts: number[] = []
  #isScheduled = false

  constructor(host: ObserverHost) {
    this.#host = host
    const live = {
      readHooksSoon: () => this.#writer.readHooksSoon(),
      refresh: () => this.#refresh(),
      locate: () => (this.#refresh(), this.#writer.locate()),
    }
    this.#log = {
      updates: [],
      commits: [],
      interactions: [],
      loops: [],
      version: 0,
      hasDropped: false,
      droppedSites: new Set(),
      notes: [],
      live,
    }
    host.log.sections.activity = this.#log
    this.#writer = new ActivityWriter(host, this.#log)
    this.#activity = observeActivity({
      onInput: (input) => this.#onInput(input),
      onPaint: (input) => this.#defer(() => this.#writer.timeInput(input)),
      onUpdate: (update) => this.#onUpdate(update),
      onCommit: (commit) => this.#onCommit(commit),
      onRun: (run) => this.#onRun(run),
    })
  }

  onRoot(root: Root): void {
    if (!hasLanes(root) && this.#log.notes.length === 0) this.#log.notes.push(OLD_REACT)
  }

  onRender(item: Item): void {
    this.#starts.push(startTimeOf(item))
  }

  onCommit(root: Root, number: number | null): void {
    const commit = this.#latest.get(root)
    const starts = this.#starts.splice(0)
    if (commit) commit.number ??= number
    this.#flush()
    if (commit?.number === number) this.#writer.renderStarts(commit, starts)
  }

  stop(): void {
    this.#activity?.flush()
    this.#detector.interrupt()
    this.#activity?.stop()
    this.#refresh()
    this.#activity = null
    this.#detector = new LoopDetector()
  }

  #onInput(input: UserInput): void {
    if (input.events.length === 1) this.#detector.interrupt()
    const interaction = this.#writer.interactionOf(input)
    const { type } = input.events.at(-1)!
    // A click on a checkbox is followed by `input`, and a keystroke is known by it.
    if (
      input.events.length === 1 ||
      input.events.findIndex((each) => TELLING_EVENT.test(each.type)) === input.events.length - 1
    )
      interaction.label = describeUserEvent() ?? type
    this.#defer(() => this.#writer.timeInput(input))
  }

  #onUpdate(update: Update): void {
    this.#detector.onUpdate(update)
    this.#defer(() => this.#writer.update(update))
  }

  #onCommit(activity: CommitActivity): void {
    this.#detector.onCommit(activity)
    this.#reader = new DependencyReader()
    this.#latest.set(activity.root, this.#writer.commitWithId(activity.id))
    this.#defer(() => this.#writer.commit(activity))
  }

  #onRun(run: EffectRun): void {
    const changes = this.#reader.changesOf(run)
    this.#detector.onRun(run, changes)
    this.#runs.push(run, changes)
    this.#schedule()
  }

  #defer(action: () => void): void {
    this.#later.push(action)
    this.#schedule()
  }

  #schedule(): void {
    if (this.#isScheduled) return
    this.#isScheduled = true
    void Promise.resolve().then(() => {
      this.#isScheduled = false
      guarded(() => this.#flush())
      this.#reader = new DependencyReader()
      this.#host.changed()
    })
  }

  #refresh(): void {
    this.#activity?.flush()
    this.#flush()
    this.#writer.refresh()
  }

  #flush(): void {
    for (const action of this.#later.splice(0)) action()
    const runs = this.#runs.splice(0)
    for (let at = 0; at < runs.length; at += 2)
      this.#writer.run(runs[at] as EffectRun, runs[at + 1] as readonly DependencyChange[])
    if (this.#activity) this.#writer.loops(this.#detector.current())
    this.#detector.forgetUnmounted()
    this.#writer.trim()
  }
}
