import type { Item } from '../../fiber/item.ts'
import { askForRenders, canAskForRender } from '../../fiber/state/hooks/asked-render.ts'
import { hasHooks } from '../../fiber/state/hooks/hooks.ts'
import { isUnread, outlineOfType, setOutlines } from '../../fiber/state/hooks/outlines.ts'
import { renderFunctionOf } from '../../fiber/state/hooks/slots.ts'
import { fewOfEachType, watchRenders, type WatchedRender } from '../../fiber/state/hooks/watch-renders.ts'
import { locate, type Location } from '../../fiber/tree/locate.ts'
import { pace, startSlice } from '../pace.ts'
import { holdSources } from '../service.ts'
import { report } from '../status.ts'
import { outlinesFromRenders, outlinesFromSource, type Subject } from './find-outlines.ts'
import { reportHookActivity } from './progress.ts'

export { holdSources } from '../service.ts'

/** So many components render in one commit, which the page cannot interrupt. */
const TYPES_AT_ONCE = 20

const asked = new WeakSet<object>()
/** Kept for as long as the type's outline lacks names, since a map may yet be supplied. */
const renders = new WeakMap<object, WatchedRender>()
let queue: Promise<unknown> = Promise.resolve()

/** Reads the hooks of nodes' types. What has to wait for a render is read then, unless it is stopped first. */
export class HookReader {
  #waiting: WeakRef<Item>[] = []
  #stopWatching: (() => void) | undefined
  readonly #heard: Item[] = []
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
      await readTypes(subjectsOf(references), this.#mayAsk, () => this.#isStopped)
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
      return !renders.has(type) && !outlineOfType(type)?.isComplete
    }
    const locations = this.#isStopped ? [] : locationsOf(this.#waiting).filter(isWaiting)
    this.#waiting = locations.map(({ item }) => new WeakRef(item))
    const stopEarlier = this.#stopWatching
    this.#stopWatching = watchRenders(locations, this.#hear)
    stopEarlier?.()
  }

  readonly #hear = (item: Item, render: WatchedRender): void => {
    const type = renderFunctionOf(item)!
    if (renders.has(type) || outlineOfType(type)?.isComplete) return
    renders.set(type, render)
    if (this.#heard.push(item) === 1) queueMicrotask(() => void this.read(this.#heard.splice(0)))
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
function subjectsOf(references: readonly WeakRef<Item>[]): Subject[] {
  const subjects = new Map<object, Subject>()
  for (const location of locationsOf(references)) {
    const type = renderFunctionOf(location.item)!
    const chosen = subjects.get(type)
    const mayTellMore = !outlineOfType(type)?.isComplete && (renders.has(type) || canAsk({ type, location }))
    if ((isUnread(type) || mayTellMore) && (!chosen || (!canAsk(chosen) && mayTellMore)))
      subjects.set(type, { type, location })
  }
  return [...subjects.values()]
}

function canAsk({ type, location }: Subject): boolean {
  return !asked.has(type) && !renders.has(type) && canAskForRender(location)
}

async function readTypes(
  subjects: readonly Subject[],
  mayAsk: boolean,
  isStopped: () => boolean,
): Promise<void> {
  if (subjects.length === 0) return
  const release = holdSources()
  startSlice()
  try {
    for (let done = 0; done < subjects.length && !isStopped(); done += TYPES_AT_ONCE) {
      if (subjects.length > 1) reportHookActivity(`Reading hooks (${done + 1} of ${subjects.length})`)
      await readSome(subjects.slice(done, done + TYPES_AT_ONCE), mayAsk)
      await pace()
    }
  } finally {
    reportHookActivity(null)
    release()
  }
}

async function readSome(chosen: readonly Subject[], mayAsk: boolean): Promise<void> {
  // The app may have gone on since they were chosen.
  const subjects = chosen.flatMap(({ type, location: { item } }) => {
    const location = locate(item)
    return location && renderFunctionOf(location.item) === type ? { type, location } : []
  })
  const toAsk = mayAsk ? subjects.filter(canAsk) : []
  for (const { type } of toAsk) asked.add(type)
  await askForRenders(
    toAsk.map(({ location }) => location),
    (item, render) => renders.set(renderFunctionOf(item)!, render),
  )
  const watched = subjects.flatMap((subject) =>
    renders.has(subject.type) ? { ...subject, render: renders.get(subject.type)! } : [],
  )
  const outlines = await outlinesFromSource(
    subjects.filter(({ type }) => !renders.has(type) && isUnread(type)),
  )
  for (const [type, outline] of await outlinesFromRenders(watched)) {
    outlines.set(type, outline)
    if (!outline.note) renders.delete(type)
  }
  setOutlines(outlines)
}
