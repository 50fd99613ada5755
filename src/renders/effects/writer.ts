import { clip } from '../../core/clip.ts'
import type { CommitActivity, EffectHook, EffectRun, Update, UserInput } from '../../fiber/activity/events.ts'
import { receiverOf } from '../../fiber/activity/hook-info.ts'
import { announceChange } from '../../fiber/commits/commits.ts'
import { isNode } from '../../fiber/tree/nodes.ts'
import type { ObserverHost } from '../capture/observers.ts'
import type { RecordedNode } from '../model.ts'
import { CallSites } from './call-sites.ts'
import { shortPreviewOf } from './dependencies.ts'
import { isDerived } from './derived.ts'
import { LoggedNodes } from './logged-nodes.ts'
import { MAX_LOOPS, type Loop } from './loops.ts'
import type { ActivityCommit, ActivityLog, CallSite, DependencyChange, EffectSite } from './model.ts'
import type { Interaction, LoggedLoop, LoggedUpdate } from './model.ts'
import { HookSites } from './sites.ts'
import { SizeLimit } from './size-limit.ts'

/** Turns what the observer reports into the entries of a log. */
export class ActivityWriter {
  readonly #host: ObserverHost
  readonly #log: ActivityLog
  readonly #began: number
  readonly #nodes: LoggedNodes
  readonly #limit: SizeLimit
  readonly #sites = new HookSites()
  readonly #calls = new CallSites()
  readonly #interactions = new WeakMap<UserInput, Interaction>()
  readonly #updates = new WeakMap<Update, LoggedUpdate>()
  readonly #hooks = new WeakMap<EffectHook, { node: RecordedNode; site: EffectSite }>()
  /** The detector reports these once, and then forgets them. */
  readonly #unmountedLoops: LoggedLoop[] = []
  #lastInteraction = 0
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(host: ObserverHost, log: ActivityLog) {
    this.#host = host
    this.#log = log
    this.#began = performance.now() - host.now()
    this.#nodes = new LoggedNodes(host)
    this.#limit = new SizeLimit(log)
  }

  interactionOf(input: UserInput): Interaction {
    let interaction = this.#interactions.get(input)
    if (interaction) return interaction
    interaction = { id: ++this.#lastInteraction, label: '', events: [], paint: null }
    this.#interactions.set(input, interaction)
    this.#limit.addInteraction(interaction)
    return interaction
  }

  timeInput(input: UserInput): void {
    const interaction = this.#interactions.get(input)
    if (!interaction) return
    const since = (time: number): number => time - this.#began
    interaction.events = input.events.map(({ type, start, end }) => ({
      type,
      start: since(start),
      end: since(end),
    }))
    interaction.paint = input.paint >= 0 ? since(input.paint) : null
  }

  commitWithId(id: number): ActivityCommit {
    return this.#limit.commits.get(id) ?? this.#limit.addCommit(id, this.#host.now())
  }

  /** A scheduler may have a clock of its own, and then the times do not fit. */
  renderStarts(commit: ActivityCommit, times: readonly number[]): void {
    const starts = times.map((time) => time - this.#began)
    const earliest = (this.#log.commits.at(-2)?.renderStart ?? 0) - 1
    if (starts.every((start) => start >= Math.max(0, earliest) && start <= commit.time + 1))
      this.#limit.addStarts(commit, starts)
  }

  update(update: Update): void {
    const node = this.#nodes.ofInstance(update.instance)
    if (!node) return
    const { calls, index } = update
    const [first] = calls
    const agree = (part: (call: (typeof calls)[number]) => unknown): boolean =>
      calls.every((call) => part(call) === part(first!))
    const cause = agree((call) => call.cause?.run ?? call.cause?.input) ? first?.cause : null
    const effectNode = cause?.run && this.#nodes.ofInstance(cause.run.hook.instance)
    const sites = calls.map((call) => this.#calls.of(call))
    const logged: LoggedUpdate = {
      order: first?.order ?? this.#log.updates.at(-1)?.order ?? 0,
      time: first ? Math.max(0, first.time - this.#began) : this.#host.now(),
      node,
      state: index < 0 ? { name: '' } : this.#sites.state(node.type, update),
      before: null,
      after: null,
      action: shortPreviewOf(update.action),
      from: first && agree(({ from }) => from) ? first.from : 'other',
      sites: sites.includes(null) ? [] : (sites as CallSite[]),
      effect: effectNode ? this.#sites.effect(effectNode.type, cause.run!.hook) : null,
      wait: cause?.wait ?? null,
      isDerived: false,
      interaction: cause?.run
        ? (this.#limit.commits.get(cause.run.commit)?.interaction ?? null)
        : ((cause?.input && this.#interactions.get(cause.input)?.id) ?? null),
      commit: null,
    }
    this.#fillValues(logged, update)
    this.#updates.set(update, logged)
    this.#limit.addUpdate(logged)
  }

  commit({ id, time, renderStart, updates, removed }: CommitActivity): void {
    const commit = this.commitWithId(id)
    commit.time = Math.max(0, time - this.#began)
    commit.renderStart = renderStart >= this.#began ? renderStart - this.#began : null
    const statesOfRun = new Map<EffectRun, Set<number>>()
    const runOf = ({ calls: [call, other] }: Update): EffectRun | null | undefined =>
      other || call?.cause?.wait ? null : call?.cause?.run
    for (const update of updates) {
      const run = runOf(update)
      if (run) statesOfRun.set(run, (statesOfRun.get(run) ?? new Set<number>()).add(update.index))
    }
    for (const update of updates) {
      const logged = this.#updates.get(update)
      if (!logged) continue
      const run = runOf(update)
      logged.commit = id
      logged.isDerived = !!run && isDerived(update, run, statesOfRun.get(run)!.size)
      this.#fillValues(logged, update)
      if ((logged.interaction ?? 0) > (commit.interaction ?? 0)) commit.interaction = logged.interaction
    }
    for (const each of removed) {
      const node = each.isComponent && isNode(each.item) && this.#nodes.ofRemoved(each)
      if (node) this.#limit.addUnmount(commit, node)
    }
  }

  run(run: EffectRun, changes: readonly DependencyChange[]): void {
    const { hook, phase, isCleanup, start, time } = run
    let known = this.#hooks.get(hook)
    if (!known) {
      const node = this.#nodes.ofInstance(hook.instance)
      if (!node) return
      this.#hooks.set(hook, (known = { node, site: this.#sites.effect(node.type, hook) }))
    }
    const { node, site } = known
    if (phase === 'mount') this.#sites.offerExample(node.type, hook.instance.item)
    for (const change of changes)
      if (change.lookalike && !site.makers.has(change.position)) this.#findMaker(site, run, change)
    const logged = { node, site, phase, isCleanup, start: Math.max(0, start - this.#began), time, changes }
    this.#limit.addRun(this.commitWithId(run.commit), logged)
  }

  loops(loops: readonly Loop[]): void {
    const before = this.#log.loops
    if (loops.length + before.length === 0) return
    for (const { node } of before) node.isLooping = false
    const mounted: LoggedLoop[] = []
    for (const { hook, cycles, changes, update } of loops) {
      const [node, logged] = [this.#nodes.ofInstance(hook.instance), this.#updates.get(update)]
      if (!node || !logged) continue
      const loop = { node, site: this.#sites.effect(node.type, hook), cycles, changes, update: logged }
      if (!hook.instance.removed) mounted.push(loop)
      else if (this.#unmountedLoops.length < MAX_LOOPS) this.#unmountedLoops.push(loop)
    }
    this.#log.loops = [...this.#unmountedLoops, ...mounted]
    for (const { node } of this.#log.loops) node.isLooping = true
    // A search for `:looping` has to run again, after the commit that this may be in.
    if (this.#log.loops.length !== before.length) void Promise.resolve().then(announceChange)
  }

  trim(): void {
    this.#host.log.sectionBytes = this.#limit.trim()
  }

  refresh(): void {
    this.#sites.refresh()
    this.#log.updates.sort((a, b) => a.order - b.order)
  }

  readHooksSoon(): void {
    if (this.#timer !== undefined) return
    this.#timer = setTimeout(() => void this.#sites.read().finally(() => (this.#timer = undefined)), 100)
  }

  async locate(): Promise<boolean> {
    return (await Promise.all([this.#sites.read(), this.#calls.locate()])).includes(true)
  }

  #fillValues(logged: LoggedUpdate, { index, keys, before, after, isPending }: Update): void {
    if (index < 0) logged.state.name = clip(keys.join(', ')) || 'state'
    if (isPending && index < 0) return
    logged.before = shortPreviewOf(before)
    logged.after = shortPreviewOf(after)
  }

  #findMaker(site: EffectSite, { hook, after }: EffectRun, { position }: DependencyChange): void {
    const receiver = hook.instance.removed ? null : receiverOf(hook.instance.item, after![position])
    const changes = receiver && this.#host.nodeOf(receiver).lastReason?.changes
    const maker = changes?.find(({ kind, lookalike }) => kind === 'props' && lookalike)?.maker
    if (maker) this.#sites.noteMaker(site, position, maker, receiver!)
  }
}
