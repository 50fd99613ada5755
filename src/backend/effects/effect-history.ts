import type {
  Call,
  CommitActivity,
  EffectHook,
  EffectRun,
  Instance,
  Update,
} from '../../fiber/activity/events.ts'
import { effectInfoReader, stateNamer, type EffectInfo } from '../../fiber/activity/hook-info.ts'
import { publishLoops } from '../../fiber/activity/looping.ts'
import { observeActivity } from '../../fiber/activity/observer.ts'
import { announceChange } from '../../fiber/commits/commits.ts'
import { renderingPartOf } from '../../fiber/commits/diff.ts'
import { guarded } from '../../fiber/guarded.ts'
import type { Item } from '../../fiber/item.ts'
import { isSameItem, ItemMap } from '../../fiber/tree/item-map.ts'
import { CallSites } from '../../renders/effects/call-sites.ts'
import type { ChainStep } from '../../renders/effects/chain.ts'
import { DependencyReader, shortPreviewOf } from '../../renders/effects/dependencies.ts'
import { LoopDetector } from '../../renders/effects/loops.ts'
import type { LoggedRun, Source } from '../../renders/effects/model.ts'
import { describeCause, describeOrigin, describeValues, lineOf } from '../../renders/effects/wording.ts'

const MAX_CHANGES = 5
const MAX_EFFECTS = 20

/** Text only, so that no old value is kept alive. */
interface Change {
  state: number | string
  how: string
  stacks: Pick<Call, 'stack'>[]
  effect: (() => EffectInfo | null) | null
}

interface History {
  changes: Change[]
  readonly runs: Map<EffectHook, Pick<LoggedRun, 'phase' | 'changes'>>
}

/** Each component's latest changes of state, why its effects last ran, and what is looping, with no recording. */
export class EffectHistory {
  readonly #histories = new WeakMap<Instance, History>()
  readonly #byItem = new ItemMap<History>()
  readonly #detector = new LoopDetector()
  #calls = new CallSites()
  #reader: DependencyReader | null = null
  #looping: EffectHook[] = []

  /** Returns a function that stops. */
  start(): () => void {
    const activity = observeActivity({
      onUpdate: (update) => this.#detector.onUpdate(update),
      onCommit: (commit) => this.#onCommit(commit),
      onRun: (run) => this.#onRun(run),
    })
    const withdraw = publishLoops((item) => {
      const inner = this.#looping.length > 0 && renderingPartOf(item)
      return !!inner && this.#looping.some(({ instance }) => isSameItem(instance.item, inner))
    })
    return () => {
      activity.stop()
      withdraw()
      if (this.#looping.splice(0).length > 0) announceChange()
    }
  }

  /** The latest change first, and then the effects in their order. */
  describe(node: Item): ChainStep[] {
    const item = renderingPartOf(node)
    const history = item && this.#byItem.get(item)
    if (!history) return []
    const changes = history.changes.toReversed().map(({ state, how, stacks, effect }): ChainStep => {
      const sources = stacks.map(
        (call): Source =>
          this.#siteOf(call)?.source ?? (call.stack === null ? null : (effect?.()?.source ?? null)),
      )
      const lines = [...new Set(sources.map(lineOf))]
      const doubt = lines.length > 1 ? `, at one of ${lines.filter(Boolean).join(', ')}` : ''
      const name = typeof state === 'string' ? state : stateNamer(item, state)()
      return {
        kind: 'update',
        text: `\`${name}\` set ${how}${doubt}`,
        source: doubt ? null : (sources[0] ?? null),
        render: null,
      }
    })
    const effects = [...history.runs]
      .toSorted(([a], [b]) => a.index - b.index)
      .flatMap(([hook, run]): ChainStep[] => {
        const info = hook.index < 0 ? null : effectInfoReader(item, hook.index)()
        const isLooping = this.#looping.includes(hook)
        if (info?.isLibrary && !isLooping) return []
        const title = `${hook.name}${info?.within ? ` in ${info.within}` : ''}`
        const cause = describeCause({ hook: hook.name, dependencies: info?.dependencies ?? [] }, run)
        const text = `${title} ${isLooping ? 'is in a loop, and ' : ''}last ran ${cause}`
        return [{ kind: 'effect', text, source: info?.source ?? null, render: null }]
      })
    return [...changes, ...effects.slice(0, MAX_EFFECTS)]
  }

  /** Looks up the lines of a node's changes. */
  async locate(node: Item): Promise<void> {
    const item = renderingPartOf(node)
    const stacks = (item && this.#byItem.get(item))?.changes.flatMap((change) => change.stacks) ?? []
    await this.#calls.locate(new Set(stacks.flatMap((call) => this.#siteOf(call) ?? [])))
  }

  #siteOf(call: Pick<Call, 'stack'>): ReturnType<CallSites['of']> {
    if (this.#calls.isFull) this.#calls = new CallSites()
    return this.#calls.of(call)
  }

  #historyOf(instance: Instance): History {
    let history = this.#histories.get(instance)
    if (!history)
      this.#histories.set(
        instance,
        (history = this.#byItem.set(instance.item, { changes: [], runs: new Map() })),
      )
    return history
  }

  #onCommit(commit: CommitActivity): void {
    this.#detector.onCommit(commit)
    this.#afterTask()
    const latest = new Map<Instance, Update[]>()
    for (const update of commit.updates) {
      if (typeof update.after !== 'symbol' && Object.is(update.before, update.after)) continue
      latest.set(update.instance, [...(latest.get(update.instance)?.slice(1 - MAX_CHANGES) ?? []), update])
    }
    for (const [instance, updates] of latest) {
      const history = this.#historyOf(instance)
      history.changes = [...history.changes, ...updates.map(changeOf)].slice(-MAX_CHANGES)
    }
  }

  #onRun(run: EffectRun): void {
    if (run.isCleanup || run.phase === 'repeat') return
    const changes = this.#afterTask().changesOf(run)
    this.#detector.onRun(run, changes)
    this.#historyOf(run.hook.instance).runs.set(run.hook, { phase: run.phase, changes })
  }

  /** The reader holds the app's values, so it lasts only until the next microtask. */
  #afterTask(): DependencyReader {
    if (this.#reader) return this.#reader
    void Promise.resolve().then(() => {
      this.#reader = null
      guarded(() => this.#updateLoops())
    })
    return (this.#reader = new DependencyReader())
  }

  #updateLoops(): void {
    const { loops } = this.#detector
    this.#detector.forgetUnmounted()
    for (const [hook, loop] of loops) if (!this.#detector.isGoing(loop)) loops.delete(hook)
    if (loops.size === this.#looping.length && this.#looping.every((hook) => loops.has(hook))) return
    this.#looping = [...loops.keys()]
    announceChange()
  }
}

function changeOf({ index, keys, calls, before, after, action }: Update): Change {
  const [call, other] = calls
  const cause = other ? null : call?.cause
  const hook = cause?.run?.hook ?? null
  const from = call && calls.every((each) => each.from === call.from) ? call.from : 'other'
  const origin = describeOrigin({
    from,
    wait: cause?.wait ?? null,
    effect: hook,
    interaction: cause?.input ? 0 : null,
  })
  const values = describeValues({
    before: shortPreviewOf(before),
    after: shortPreviewOf(after),
    action: shortPreviewOf(action),
  })
  return {
    state: index < 0 ? keys.join(', ') || 'state' : index,
    how: origin + values,
    stacks: calls.map(({ stack }) => ({ stack })),
    effect: hook && hook.index >= 0 ? effectInfoReader(hook.instance.item, hook.index) : null,
  }
}
