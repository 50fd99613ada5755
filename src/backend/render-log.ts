import type { Details } from '../bridge/replies.ts'
import { clip } from '../core/clip.ts'
import type { Commit } from '../fiber/commits/commits.ts'
import { renderingPartOf } from '../fiber/commits/diff.ts'
import { nameOfContext } from '../fiber/components/names.ts'
import type { Item } from '../fiber/item.ts'
import { causesOf } from '../fiber/rendering/causes.ts'
import { walkRenders, type Step } from '../fiber/rendering/walk-renders.ts'
import { ItemMap } from '../fiber/tree/item-map.ts'
import type { Location } from '../fiber/tree/locate.ts'

const MAX_CAUSES = 50

/** Names only, so that no old value is kept alive. A hook's name is a function, as it may be recovered later. */
interface Entry {
  count: number
  props: string[]
  state: (string | (() => string))[]
  contexts: string[]
}

/** How often each component has rendered again since the panel opened, and why it last did. */
export class RenderLog {
  readonly #entries = new ItemMap<Entry>()

  /** Returns the items that rendered again. */
  record({ root }: Commit): Item[] {
    const rendered: Item[] = []
    if (!root) return rendered
    const render = (step: Step): void => {
      const { props, state, contexts, forcedBy } = causesOf(step)
      rendered.push(step.item)
      this.#entries.set(step.item, {
        count: (this.#entries.get(step.item)?.count ?? 0) + 1,
        props: props.map(({ name }) => name),
        state: forcedBy ? [forcedBy] : state.map(({ name }) => name),
        contexts: contexts.map(({ context }) => nameOfContext(context)),
      })
    }
    walkRenders(root, { render })
    return rendered
  }

  /** Null for a node that runs no code of the app's. */
  describe({ item }: Location): Details['renders'] {
    const rendering = renderingPartOf(item)
    if (!rendering) return null
    const { count = 0, props, state, contexts } = this.#entries.get(rendering) ?? {}
    const names = (all: Entry['state'] = []): string[] =>
      all.slice(0, MAX_CAUSES).map((name) => clip(typeof name === 'string' ? name : name()))
    return { count, props: names(props), state: names(state), contexts: names(contexts) }
  }
}
