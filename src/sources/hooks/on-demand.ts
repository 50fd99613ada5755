// The reader and its parser are a chunk of their own, which a page that never asks for hooks never loads.
import { onOriginsChange, type Origin } from '../../fiber/components/origins.ts'
import type { Item } from '../../fiber/item.ts'
import { onHooksNeeded } from '../../fiber/state/hooks/filters.ts'
import { hookTreeOfType } from '../../fiber/state/hooks/hook-trees.ts'
import { renderFunctionOf } from '../../fiber/state/hooks/slots.ts'
import { ItemMap } from '../../fiber/tree/item-map.ts'
import { report } from '../status.ts'
import type { HookReader } from './reader.ts'

export interface HookReading {
  /** Resolves when all is known that can be without waiting for the app to render. It never rejects. */
  read(items: readonly Item[]): Promise<void>
  /** Stops waiting for renders, and takes all that listens off React. */
  stop(): void
}

/** `keepsSources` has scripts and maps kept between one `read` and the next. With `isPassive`, it asks for no render. */
export function startReadingHooks(keepsSources = false, isPassive = false): HookReading {
  let reader: HookReader | undefined
  let release: (() => void) | undefined
  let isStopped = false
  return {
    async read(items) {
      if (items.length === 0) return
      const loaded = await import('./reader.ts').catch((error: unknown) =>
        report({ problems: [`Hooks could not be read. ${String(error)}`] }),
      )
      if (!loaded || isStopped) return
      if (keepsSources) release ??= loaded.holdSources()
      await (reader ??= new loaded.HookReader(!isPassive)).read(items)
    },
    stop() {
      isStopped = true
      reader?.stop()
      release?.()
      release = undefined
    },
  }
}

/** Where a class's own methods are written, by name. Empty if its source cannot be read. */
export function readMethodLocations(definition: object): Promise<Map<string, Origin>> {
  return import('./reader.ts').then(({ methodsOf }) => methodsOf(definition)).catch(() => new Map())
}

export interface QueryReading {
  /** Whether a query has met a type of which nothing is known yet, so that its answer may be wrong. */
  isBehind(): boolean
  settled(): Promise<void>
  stop(): void
}

/** Reads the hooks of each node that a query asks about from now on, until it is stopped. */
export function readHooksForQueries(): QueryReading {
  const reading = startReadingHooks(true)
  const needed: Item[] = []
  /** With its type at the time, which Fast Refresh may change. */
  let seen = new ItemMap<object>()
  let latest = Promise.resolve()
  const unread = new Set<Item>()
  const stops = [
    onHooksNeeded((item) => {
      const type = renderFunctionOf(item)!
      if (seen.get(item) === type) return
      seen.set(item, type)
      // A query may be asked from inside a commit, where React cannot be asked to render.
      if (needed.push(item) === 1) latest = latest.then(readNeeded)
      if (!hookTreeOfType(type)) unread.add(item)
    }),
    onOriginsChange(() => (seen = new ItemMap())),
    () => reading.stop(),
  ]

  async function readNeeded(): Promise<void> {
    const items = needed.splice(0)
    await reading.read(items)
    for (const item of items) unread.delete(item)
  }

  return {
    isBehind: () => unread.size > 0,
    async settled() {
      // With the new names, a query may reach further nodes.
      for (let awaited; awaited !== latest;) await (awaited = latest)
    },
    stop: () => stops.forEach((stop) => stop()),
  }
}
