import { onKnownCommit } from '../../fiber/commits/commits.ts'
import { renderedIn } from '../../fiber/commits/diff.ts'
import type { Item } from '../../fiber/item.ts'
import { hasHooks } from '../../fiber/state/hooks/hooks.ts'
import {
  allEntriesIn,
  needsReading,
  onHookTreesChange,
  hookTreeOfType,
  type HookTree,
} from '../../fiber/state/hooks/hook-trees.ts'
import { forgetPreviousRenders, keepPreviousRender } from '../../fiber/state/hooks/previous-render.ts'
import { renderFunctionOf } from '../../fiber/state/hooks/slots.ts'
import { watchRenders } from '../../fiber/state/hooks/watch-renders.ts'
import { isSameItem } from '../../fiber/tree/item-map.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import {
  onHookActivity,
  readHooksForQueries,
  startReadingHooks,
  type HookReading,
} from '../../sources/index.ts'
import type { Announcer } from '../announcer.ts'
import type { Selection } from '../tree/navigation/selection.ts'

interface Following {
  item: WeakRef<Item>
  type: WeakRef<object>
  reading: HookReading
  stopWatching?: () => void
}

/** Has hooks read for one open panel: those of the node in its details, and those that its queries ask about. */
export class HookFollower {
  #following: Following | undefined
  #forQueries = readHooksForQueries()

  /** Call it on each request for the details. Null when they show nothing. */
  follow(location: Location | null): void {
    const item = location && hasHooks(location.item) ? location.item : undefined
    const type = item && renderFunctionOf(item)
    let following = this.#following
    const isSame = item && isSameItem(following?.item.deref(), item) && following!.type.deref() === type
    if (!isSame) {
      following?.reading.stop()
      following?.stopWatching?.()
      following = this.#following = item && {
        item: new WeakRef(item),
        type: new WeakRef(type!),
        reading: startReadingHooks(),
      }
    }
    if (!following || !type) return
    const tree = hookTreeOfType(type)
    // A map from the user's disk can make a hook tree worth reading again.
    if ((!isSame && !tree?.isComplete) || (tree && needsReading(type))) void following.reading.read([item!])
    if (tree && hasTransientValues(tree)) following.stopWatching ??= watchRenders([location!])
  }

  /** Call it when the search changes, so that no render is waited for that only the earlier one needed. */
  restartQueries(): void {
    const earlier = this.#forQueries
    this.#forQueries = readHooksForQueries()
    earlier.stop()
  }

  /** Notifies the panel of new names, and keeps each node's previous render. Returns a function that stops all reading. */
  start(selection: Selection, announcer: Announcer): () => void {
    const stops = [
      onKnownCommit((commit) => {
        for (const item of renderedIn(commit.diff())) keepPreviousRender(item)
        const followed = this.#following?.item.deref()
        if (this.#following && !(followed && selection.isActive(followed))) this.follow(null)
      }),
      onHookTreesChange(() => announcer.now(['details'])),
      onHookActivity(() => announcer.soon(['sources'])),
    ]
    return () => {
      for (const stop of stops) stop()
      this.follow(null)
      this.#forQueries.stop()
      forgetPreviousRenders()
    }
  }
}

/** Labels and the values of promises can only be seen as the node renders. */
function hasTransientValues({ entries }: HookTree): boolean {
  return allEntriesIn(entries).some(
    ({ kind, context }) => kind === 'useDebugValue' || (kind === 'use' && !context),
  )
}
