import type { Item } from '../../fiber/item.ts'
import { forceRenders, canForceRender } from '../../fiber/state/hooks/forced-render.ts'
import { hasHooks } from '../../fiber/state/hooks/hooks.ts'
import {
  allEntriesIn,
  needsReading,
  hookTreeOfType,
  setHookTrees,
  type HookTree,
} from '../../fiber/state/hooks/hook-trees.ts'
import { renderFunctionOf } from '../../fiber/state/hooks/slots.ts'
import { fewOfEachType, watchRenders, type WatchedRender } from '../../fiber/state/hooks/watch-renders.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import { pace } from '../pace.ts'
import { holdSources } from '../service.ts'
import { report } from '../status.ts'
import { treesFromRenders, treesFromSource, type Target } from './build-trees.ts'
import { reportHookActivity } from './progress.ts'

export { methodsOf } from './method-locations.ts'
export { holdSources } from '../service.ts'

/** So many components render in one commit, which the page cannot interrupt. */
const TYPES_AT_ONCE = 20
const SOURCES_AT_ONCE = 250

const asked = new WeakSet<object>()
/** Kept for as long as the type's tree lacks names, since a map may yet be supplied. */
const renders = new WeakMap<object, WatchedRender>()
let queue: Promise<unknown> = Promise.resolve()

/** Reads the hooks of nodes' types. What has to wait for a render is read then, unless it is stopped first. */
export class HookReader {
  #waiting: WeakRef<Item>[] = []
  #stopWatching: (() => void) | undefined
  readonly #rendered: Item[] = []
  readonly #mayAsk: boolean
  #isStopped = false

  /** Without `mayAsk`, it has only the source and the renders that the app makes anyway. */
  constructor(mayAsk = true) {
    this.#mayAsk = mayAsk
  }

  /** Resolves when all is known that can be without waiting for the app. It never rejects. */
  read(items: readonly Item[]): Promise<void> {
    const references = fewOfEachType(items).map((item) => new WeakRef(item))
    const done = queue.then(async () => {
      if (this.#isStopped) return
      // From the start, so that no render is missed while the source loads.
      this.#waiting = this.#waiting.concat(references)
      this.#watch()
      await readTypes(targetsOf(references), this.#mayAsk, () => this.#isStopped)
      this.#watch()
    })
    return (queue = done.catch((error: unknown) =>
      report({ problems: [`Hooks could not be read. ${String(error)}`] }),
    ))
  }

  stop(): void {
    this.#isStopped = true
    this.#watch()
  }

  #watch(): void {
    const isWaiting = ({ item }: Location): boolean => {
      const type = renderFunctionOf(item)!
      return !renders.has(type) && !hookTreeOfType(type)?.isComplete
    }
    const locations = this.#isStopped ? [] : locationsOf(this.#waiting).filter(isWaiting)
    this.#waiting = locations.map(({ item }) => new WeakRef(item))
    const stopEarlier = this.#stopWatching
    this.#stopWatching = watchRenders(locations, this.#onRender)
    stopEarlier?.()
  }

  readonly #onRender = (item: Item, render: WatchedRender): void => {
    const type = renderFunctionOf(item)!
    if (renders.has(type) || hookTreeOfType(type)?.isComplete) return
    renders.set(type, render)
    if (this.#rendered.push(item) === 1) queueMicrotask(() => void this.read(this.#rendered.splice(0)))
  }
}

function locationsOf(references: readonly WeakRef<Item>[]): Location[] {
  return references.flatMap((reference) => {
    const item = reference.deref()
    const location = item && locate(item)
    return location && hasHooks(location.item) ? location : []
  })
}

/** One node of each type that has more to tell, and if possible one that can be asked to render. */
function targetsOf(references: readonly WeakRef<Item>[]): Target[] {
  const targets = new Map<object, Target>()
  for (const location of locationsOf(references)) {
    const type = renderFunctionOf(location.item)!
    const chosen = targets.get(type)
    const mayTellMore = !hookTreeOfType(type)?.isComplete && (renders.has(type) || canAsk({ type, location }))
    if ((needsReading(type) || mayTellMore) && (!chosen || (!canAsk(chosen) && mayTellMore)))
      targets.set(type, { type, location })
  }
  return [...targets.values()]
}

function canAsk({ type, location }: Target): boolean {
  return !asked.has(type) && !renders.has(type) && canForceRender(location)
}

async function readTypes(
  targets: readonly Target[],
  mayAsk: boolean,
  isStopped: () => boolean,
): Promise<void> {
  if (targets.length === 0) return
  const release = holdSources()
  try {
    const left = targets.length > TYPES_AT_ONCE ? await readFromSourceFirst(targets, isStopped) : targets
    for (let done = 0; done < left.length && !isStopped(); done += TYPES_AT_ONCE) {
      if (left.length > 1) reportHookActivity(`Reading hooks (${done + 1} of ${left.length})`)
      await readSome(left.slice(done, done + TYPES_AT_ONCE), mayAsk)
      await pace()
    }
  } finally {
    reportHookActivity(null)
    release()
  }
}

/** A render costs a stack for each hook, so with many types the source is tried first. Returns those that it left open. */
async function readFromSourceFirst(targets: readonly Target[], isStopped: () => boolean): Promise<Target[]> {
  const unread = targets.filter(({ type }) => !renders.has(type) && needsReading(type))
  for (let done = 0; done < unread.length && !isStopped(); done += SOURCES_AT_ONCE) {
    reportHookActivity(`Reading hooks (${done + 1} of ${unread.length})`)
    const trees = await treesFromSource(current(unread.slice(done, done + SOURCES_AT_ONCE)))
    setHookTrees(new Map([...trees].filter(([, tree]) => tree.isComplete && !tree.lacksLabels)))
  }
  return targets.filter(({ type }) => !hookTreeOfType(type)?.isComplete || needsReading(type))
}

/** The app may have gone on since they were chosen. */
function current(targets: readonly Target[]): Target[] {
  return targets.flatMap(({ type, location: { item } }) => {
    const location = locate(item)
    return location && renderFunctionOf(location.item) === type ? { type, location } : []
  })
}

async function readSome(chosen: readonly Target[], mayAsk: boolean): Promise<void> {
  const targets = current(chosen)
  const toAsk = mayAsk ? targets.filter(canAsk) : []
  for (const { type } of toAsk) asked.add(type)
  await forceRenders(
    toAsk.map(({ location }) => location),
    (item, render) => renders.set(renderFunctionOf(item)!, render),
  )
  const watched = targets.flatMap((target) =>
    renders.has(target.type) ? { ...target, render: renders.get(target.type)! } : [],
  )
  const trees = await treesFromSource(targets.filter(({ type }) => !renders.has(type) && needsReading(type)))
  const fromRenders = await treesFromRenders(watched)
  // A stack does not lead into a script inside the HTML, but the text of the function does.
  const fallbacks = await treesFromSource(watched.filter(({ type }) => fromRenders.get(type)!.note))
  for (const [type, tree] of fromRenders) {
    const fallback = fallbacks.get(type)
    const isBetter = fallback && countNames(fallback) > countNames(tree)
    trees.set(
      type,
      isBetter ? { ...fallback, isComplete: true, note: fallback.isComplete ? undefined : tree.note } : tree,
    )
    if (!trees.get(type)!.note) renders.delete(type)
  }
  setHookTrees(trees)
}

function countNames({ entries }: HookTree): number {
  return allEntriesIn(entries).filter(({ variable }) => variable !== null).length
}
