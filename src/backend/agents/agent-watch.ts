import type { Query } from '../../core/query.ts'
import { findMissedRoots, onCommit } from '../../fiber/commits/commits.ts'
import type { Item } from '../../fiber/item.ts'
import { queryNeeds } from '../../fiber/filter-declarations.ts'
import { findAllItems } from '../../fiber/tree/find-all.ts'
import type { Scope } from '../../fiber/tree/scope.ts'
import {
  followOrigins,
  readHooksForQueries,
  readJsxLocations,
  recoverOrigins,
  startReadingHooks,
  type HookReading,
} from '../../sources/index.ts'
import { EffectHistory } from '../effects/effect-history.ts'
import { RenderLog } from '../render-log.ts'

/** An agent never disconnects, so tracking stops this long after its last call. */
const IDLE_MS = 10 * 60_000

/** Tracks names, hooks and the causes of renders for an agent, as an open panel does for the user. */
export class AgentWatch {
  readonly renders = new RenderLog()
  readonly history = new EffectHistory()
  readonly hooks: HookReading = startReadingHooks()

  readonly #scope: Scope
  readonly #stops: (() => void)[]
  #timer: ReturnType<typeof setTimeout> | undefined

  constructor(scope: Scope, onStop: () => void) {
    this.#scope = scope
    this.#stops = [
      onCommit((commit) => this.renders.record(commit)),
      this.history.start(),
      followOrigins(scope),
      () => this.hooks.stop(),
      onStop,
    ]
  }

  /** Restarts the idle timer, and resolves when the mounted components have their names. */
  async renew(): Promise<void> {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.stop(), IDLE_MS)
    await recoverOrigins(this.#scope)
  }

  async matchesOf(query: Query): Promise<Item[]> {
    const search = (): Item[] => (findMissedRoots(), findAllItems(this.#scope(), query, (item) => item))
    if (!queryNeeds(query, 'hookNames')) return search()
    const reading = readHooksForQueries()
    try {
      // Each pass can reach nodes whose hooks have not been read yet.
      do {
        await reading.settled()
        search()
      } while (reading.isBehind())
      await reading.settled()
      return search()
    } finally {
      reading.stop()
    }
  }

  /** Reads the hooks and source locations that `describeNode` prints. */
  async readDetails(items: readonly Item[]): Promise<void> {
    await this.hooks.read(items)
    await readJsxLocations(items)
  }

  stop(): void {
    clearTimeout(this.#timer)
    for (const stop of this.#stops.splice(0)) stop()
  }
}
