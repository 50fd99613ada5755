import type { Start } from '../core/adapter.ts'
import { announceChange, catchUp, flushCommits } from '../fiber/commits/commits.ts'
import { dehydratedDom, visitAll } from '../fiber/dom/host-nodes.ts'
import { guarded } from '../fiber/guarded.ts'
import type { Item } from '../fiber/item.ts'
import { locate } from '../fiber/tree/locate.ts'
import { hearsEverything } from '../fiber/commits/roots.ts'
import { ItemMap } from '../fiber/tree/item-map.ts'

/**
 * Without the hook, a commit that changes no DOM tells no observer: hydration, or a prop that makes a node
 * a match. So until the hook hears every root, this looks for such a commit before each paint.
 */
export class FrameWatch {
  private frame: number | undefined
  private keyCount = 0
  private dehydrated: Item[] = []
  /** A tree that is all hydrated stays so, and is not searched again. */
  private readonly hydrated = new ItemMap<true>()

  /** Takes these trees, as they are now, to be covered. With null, it stops. */
  watch(starts: readonly Start<Item>[] | null): void {
    this.dehydrated = []
    if (!starts && this.frame !== undefined) {
      cancelAnimationFrame(this.frame)
      this.frame = undefined
    }
    // Where nothing is painted, as under jsdom, a loop would only keep a test's fake timers from running out.
    if (!starts || !document.timeline || hearsEverything()) return
    for (const { item } of starts) if (!this.hydrated.get(item)) this.findDehydrated(item)
    this.frame ??= requestAnimationFrame(this.look)
  }

  private readonly look = (): void =>
    guarded(() => {
      this.frame = hearsEverything() ? undefined : requestAnimationFrame(this.look)
      const { keyCount } = this
      this.keyCount = Object.keys(document).length
      // React marks the document as it makes its first root.
      if (this.keyCount !== keyCount) catchUp()
      else flushCommits()
      // Hydration is often followed at once by a second commit, which leaves `root.current` as it was.
      if (this.dehydrated.some((item) => !isDehydrated(locate(item)?.item))) announceChange()
    })

  private findDehydrated(top: Item): void {
    const count = this.dehydrated.length
    visitAll(top, true, (item) => !isDehydrated(item) || void this.dehydrated.push(item))
    if (this.dehydrated.length === count) this.hydrated.set(top, true)
  }
}

function isDehydrated(item: Item | undefined): boolean {
  return item !== undefined && dehydratedDom(item).length > 0
}
