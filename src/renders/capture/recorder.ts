import type { Criterion } from '../../core/search.ts'
import { announceChange, findMissedRoots, onCommitFirst } from '../../fiber/commits/commits.ts'
import { knownRoots } from '../../fiber/commits/roots.ts'
import { onOriginsChange } from '../../fiber/components/origins.ts'
import type { Item } from '../../fiber/item.ts'
import { remountOf } from '../../fiber/rendering/remounts.ts'
import { publishRenderCounts } from '../../fiber/rendering/render-counts.ts'
import { canTime, renderDurationOf, selfTimeOf } from '../../fiber/rendering/render-times.ts'
import { FormerChildren } from '../../fiber/rendering/removed-children.ts'
import { outerStep, walkRenders, type Step } from '../../fiber/rendering/walk-renders.ts'
import { ID_PROPS, idsOf } from '../../fiber/tree/adapter.ts'
import type { Scope } from '../../fiber/tree/scope.ts'
import { CommitLog } from '../commit-log.ts'
import { MOUNT, type Change, type RecordedNode, type RecordedType } from '../model.ts'
import { NodeTable, type Note } from './node-table.ts'
import { OBSERVERS, type Observer, type Root } from './observers.ts'
import { finalReasonOf, hasNewContent, markNeeded } from './outcome.ts'
import { ReasonReader } from './reason-reader.ts'
import { remountReason } from './remount-reason.ts'
import { SiteTable } from './site-table.ts'
import { createStepMatcher } from './step-matcher.ts'
import { describeUserEvent } from './user-event.ts'

const COMMIT_BYTES = 400
const RENDER_BYTES = 32
const NODE_BYTES = 160

export interface RecorderOptions {
  /** Logs only the nodes that match when they render. */
  criterion?: Criterion<Item>
  /** Logs what is mounted already as if it had just mounted: for a start that was meant to come before that. */
  isFromLoad?: boolean
  maxBytes?: number
}

/** Writes each commit to a log, from when it is made until it is stopped. */
export class Recorder {
  readonly log: CommitLog
  /** Whether a root was found only after its first commit, so that some renders may be missing. */
  hasLateRoot = false
  /** Called after each commit that is logged. */
  onLogged: (() => void) | undefined

  readonly #scope: Scope
  readonly #criterion: Criterion<Item> | undefined
  readonly #nodes = new NodeTable()
  readonly #sites = new SiteTable(this.#nodes.types)
  readonly #began = performance.now()
  readonly #starters = new Set<RecordedType>()
  readonly #stateHolders: WeakRef<Item>[] = []
  readonly #withdrawCounts: () => void
  #roots = new WeakMap<Root, FormerChildren>()
  /** A root may be found during its first commit, and that commit reported afterwards. */
  readonly #adoptedAt = new WeakMap<Root, Item>()
  readonly #observers: Observer[]
  #stops: (() => void)[]

  constructor(scope: Scope, { criterion, isFromLoad, maxBytes }: RecorderOptions = {}) {
    this.#scope = scope
    this.#criterion = criterion
    const { types, find } = this.#nodes
    this.log = new CommitLog({ scope, nodeOf: find, refreshNames: () => types.refresh() }, maxBytes)
    this.#observers = OBSERVERS.map((observe) =>
      observe({
        log: this.log,
        scope,
        criterion,
        types,
        now: () => performance.now() - this.#began,
        nodeOf: (item) => this.#nodes.of(item),
        removedNodeOf: (item, parent) => this.#nodes.below(parent, item),
        changed: () => this.onLogged?.(),
      }),
    )
    findMissedRoots()
    if (isFromLoad) this.#adoptRoots()
    else for (const root of knownRoots()) this.#follow(root)
    this.#withdrawCounts = publishRenderCounts(find)
    this.#stops = [
      // Rules and panels that ask for `:rendered` must find this commit counted.
      onCommitFirst(({ root }) => (root ? this.#onCommit(root) : this.#adoptRoots())),
      onOriginsChange(() => types.refresh()),
      ...this.#observers.map((observer) => () => observer.stop()),
    ]
    announceChange()
  }

  get isRecording(): boolean {
    return this.#stops.length > 0
  }

  /** A node of each type whose state changed, so that its hooks can be named. */
  get stateHolders(): Item[] {
    return this.#stateHolders.flatMap((reference) => reference.deref() ?? [])
  }

  stop(): void {
    if (this.isRecording) findMissedRoots()
    for (const stop of this.#stops.splice(0)) stop()
    this.#roots = new WeakMap()
  }

  /** Also takes its counts off the tree. */
  discard(): void {
    this.stop()
    this.#withdrawCounts()
    announceChange()
  }

  #follow(root: Root): FormerChildren {
    const formerChildren = new FormerChildren(root)
    this.#roots.set(root, formerChildren)
    this.log.canTime ||= canTime(root)
    for (const observer of this.#observers) observer.onRoot?.(root)
    return formerChildren
  }

  /** Without the hook, a new root is found only after it has committed. All that it holds has mounted since. */
  #adoptRoots(): void {
    for (const root of knownRoots()) {
      if (this.#roots.has(root)) continue
      this.#follow(root)
      this.#adoptedAt.set(root, root.current)
      this.#read(root, false)
    }
  }

  #onCommit(root: Root): void {
    const isLogged = this.#adoptedAt.get(root) === root.current
    this.#adoptedAt.delete(root)
    if (!isLogged) this.#read(root, true)
  }

  #read(root: Root, wasObserved: boolean): void {
    const formerChildren = this.#roots.get(root) ?? this.#follow(root)
    const starts = this.#scope()
    const accepts = this.#criterion && createStepMatcher(starts, this.#criterion)
    const reader = new ReasonReader(this.#nodes, this.#sites)
    const { comparer } = reader
    const nodesBefore = this.#nodes.count
    const startedBy = new Set<RecordedType>()
    const notes: Note[] = []
    const nodes: RecordedNode[] = []
    const above: number[] = []
    const selfTimes: number[] = []

    // Renders that are not logged are read too, since the verdict on one depends on those around it.
    const render = (step: Step<Note>): void => {
      const remount = remountOf(step)
      const node = this.#nodes.at(step, remount?.isRedefined ? outerStep(step).former?.fiber : undefined)
      const logged = step.renderedAbove?.note!.logged ?? -1
      const isUpdate = step.phase === 'update'
      const note: Note = { node, logged, reason: MOUNT, owner: null, hasNewInput: false, isNeeded: !isUpdate }
      step.note = note
      if (isUpdate) note.reason = reader.read(step, node)
      else if (remount) note.reason = remountReason(step, remount, comparer, this.#sites)
      const { changes } = note.reason!
      if (changes.some(isOfState)) this.#noteStarter(startedBy, node, step)
      if (changes.some(isOfId)) node.ids = idsOf(outerStep(step).item)
      if (!step.isInScope || accepts?.(step) === false) return
      note.logged = nodes.push(node) - 1
      notes.push(note)
      above.push(logged)
      selfTimes.push(selfTimeOf(step.item))
      for (const observer of this.#observers) observer.onRender?.(step.item, node, note.logged)
    }
    walkRenders<Note>(
      root,
      {
        render,
        output(renderer, host) {
          if (!renderer.note!.isNeeded && (!host || hasNewContent(host, renderer.item, comparer)))
            markNeeded(renderer)
        },
        isSameRecord: (before, after) => comparer.compare(before, after).verdict === 'equal',
      },
      { scope: new Set(starts.map(({ item }) => item)), formerChildren, isAllNew: !wasObserved },
    )
    const reasons = notes.map((note) => {
      const reason = finalReasonOf(note)
      note.node!.renders++
      if (reason.avoidable) note.node!.avoidable++
      return reason
    })
    if (nodes.length === 0) return this.#observers.forEach((observer) => observer.onCommit?.(root, null))

    this.hasLateRoot ||= !wasObserved
    const newNodes = this.#nodes.count - nodesBefore
    this.log.push(
      {
        number: this.log.count + 1,
        time: performance.now() - this.#began,
        duration: wasObserved ? renderDurationOf(root) : null,
        event: wasObserved ? describeUserEvent() : null,
        startedBy: [...startedBy],
        // A list that has grown has room to spare.
        nodes: nodes.slice(),
        reasons,
        above: above.slice(),
        selfTimes: selfTimes.slice(),
      },
      COMMIT_BYTES + nodes.length * RENDER_BYTES + newNodes * NODE_BYTES + reader.bytes,
    )
    for (const observer of this.#observers) observer.onCommit?.(root, this.log.count)
    this.onLogged?.()
  }

  #noteStarter(startedBy: Set<RecordedType>, { type }: RecordedNode, step: Step): void {
    if (!this.#starters.has(type) && !type.isLibrary)
      this.#stateHolders.push(new WeakRef(outerStep(step).item))
    this.#starters.add(type)
    startedBy.add(type)
  }
}

function isOfState({ kind }: Change): boolean {
  return kind === 'state'
}

function isOfId({ kind, name }: Change): boolean {
  return kind === 'props' && ID_PROPS.includes(name as string)
}
