import { rendererOf } from '../commits/global-hook.ts'
import type { Fiber, Item } from '../internals.ts'
import { isSameItem } from '../tree/item-map.ts'
import type { Location } from '../tree/locate.ts'

/** The Suspense boundaries that are held on their fallbacks. */
export class ForcedFallbacks {
  private held: WeakRef<Fiber>[] = []

  has(item: Item): boolean {
    return this.held.some((boundary) => isSameItem(boundary.deref(), item))
  }

  set({ item, root }: Location, isForced: boolean): void {
    const fiber = item as Fiber
    const renderer = rendererOf(root)!
    this.held = this.held.filter((boundary) => !isSameItem(boundary.deref(), fiber))
    if (isForced) this.held.push(new WeakRef(fiber))
    // A renderer has one handler, which React DevTools uses too. Ours goes in only when asked for.
    renderer.setSuspenseHandler?.((each) => this.has(each))
    renderer.scheduleUpdate?.(fiber)
  }

  get boundaries(): Item[] {
    return this.held.flatMap((boundary) => boundary.deref() ?? [])
  }
}
