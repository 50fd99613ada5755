import type { Commit } from '../../fiber/commits.ts'
import { didRender } from '../../fiber/diff.ts'
import { registry } from '../../fiber/hook.ts'
import * as React from '../../fiber/internals.ts'
import { innerFiber, isServerItem, type Fiber } from '../../fiber/internals.ts'
import type { Location } from '../../fiber/locate.ts'
import { changedContexts, renderCausesOf, type RenderCauses } from '../../fiber/render-causes.ts'
import { TwinMap } from '../../fiber/twin-map.ts'
import type { Details } from '../replies.ts'
import { clip } from './clip.ts'

const MAX_CAUSES = 50
const RENDERING_TAGS = new Set([
  React.FUNCTION,
  React.CLASS,
  React.FORWARD_REF,
  React.SIMPLE_MEMO,
  React.CONSUMER,
])

/** How often each component has rendered again since the panel opened, and why it last did. */
export class RenderLog {
  private readonly entries = new TwinMap<{ count: number; causes: RenderCauses }>()

  /** Returns the fibers that rendered. */
  record(commit: Commit): Fiber[] {
    const { updated } = commit.diff()
    const rendered = updated.filter((fiber) => RENDERING_TAGS.has(fiber.tag) && didRender(fiber))
    const provided = changedContexts(updated)
    for (const fiber of rendered) {
      const causes = renderCausesOf(fiber, fiber.alternate!, provided)
      this.entries.set(fiber, { count: (this.entries.get(fiber)?.count ?? 0) + 1, causes })
    }
    return rendered
  }

  /** Null for a node that runs no code of the app's. */
  describe({ item, root }: Location): Details['renders'] {
    const fiber = isServerItem(item) ? null : innerFiber(item)
    if (!fiber || !RENDERING_TAGS.has(fiber.tag)) return null
    const { count = 0, causes } = this.entries.get(fiber) ?? {}
    const names = (all: string[] = []): string[] => all.slice(0, MAX_CAUSES).map((name) => clip(name))
    return {
      count,
      isExact: registry().heard.has(root),
      props: names(causes?.props),
      state: names(causes?.state),
      contexts: names(causes?.contexts),
    }
  }
}
