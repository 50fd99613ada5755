import { clip } from '../core/clip.ts'
import type { Commit } from '../fiber/commits/commits.ts'
import { renderedIn, renderingPartOf } from '../fiber/commits/diff.ts'
import type { Item } from '../fiber/item.ts'
import type { Location } from '../fiber/tree/locate.ts'
import { changedContexts, renderCausesOf, type RenderCauses } from '../fiber/state/render-causes.ts'
import { ItemMap } from '../fiber/tree/item-map.ts'
import type { Details } from '../bridge/replies.ts'

const MAX_CAUSES = 50

/** How often each component has rendered again since the panel opened, and why it last did. */
export class RenderLog {
  private readonly entries = new ItemMap<{ count: number; causes: RenderCauses }>()

  /** Returns the items that rendered. */
  record(commit: Commit): Item[] {
    const rendered = renderedIn(commit.diff())
    const provided = changedContexts(commit.diff().updated)
    for (const item of rendered) {
      const causes = renderCausesOf(item, provided)
      this.entries.set(item, { count: (this.entries.get(item)?.count ?? 0) + 1, causes })
    }
    return rendered
  }

  /** Null for a node that runs no code of the app's. */
  describe({ item }: Location): Details['renders'] {
    const rendering = renderingPartOf(item)
    if (!rendering) return null
    const { count = 0, causes } = this.entries.get(rendering) ?? {}
    const names = (all: string[] = []): string[] => all.slice(0, MAX_CAUSES).map((name) => clip(name))
    return {
      count,
      props: names(causes?.props),
      state: names(causes?.state.map((name) => (typeof name === 'string' ? name : name()))),
      contexts: names(causes?.contexts),
    }
  }
}
