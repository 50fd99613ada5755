import { codeOf } from '../../fiber/rendering/remounts.ts'
import { outerStep, positionIn, type Step } from '../../fiber/rendering/walk-renders.ts'
import type { Label, RecordedType, Site } from '../model.ts'
import { isNative, sortOf } from './equal-content.ts'
import type { Note } from './node-table.ts'
import type { Origin } from './reason-reader.ts'
import { renderPropOf } from './render-props.ts'
import type { TypeTable } from './type-table.ts'

const MAX_SITES = 20_000
/** A component without one of these gets its state from a custom hook, which may be a library's. */
const SETS_OWN_STATE = /\b(?:useState|useReducer|setState|use\w*Selector|use\w*Store)\b/

type Details = Pick<Site, 'kind' | 'name' | 'sort' | 'madeBy' | 'renderProp'>

/** The places in the app's code where a value, component or key is created anew at each render. */
export class SiteTable {
  readonly #types: TypeTable
  /** By maker and receiver, then by name, then by position in the maker's JSX. */
  readonly #sites = new Map<number, Map<string | Label, Map<number, Site>>>()
  readonly #seen = new WeakSet<object>()
  /** For one render of a caller, so that a list's items share the search through its code. */
  readonly #renderProps = new WeakMap<Step, Map<string, ReturnType<typeof renderPropOf>>>()
  #count = 0

  constructor(types: TypeTable) {
    this.#types = types
  }

  ofValue({ kind, name, value, maker, receiver }: Origin, isMemoized = false): Site | null {
    if (!maker || kind === 'parent') return null
    const via =
      kind === 'props' && typeof name === 'string' && !isMemoized
        ? this.#renderPropOf(maker, receiver, name, value)
        : 'caller'
    if (via === 'unknown') return null
    const [author, renderProp] = via === 'caller' ? [maker] : [via.author as Step<Note>, via.name]
    return this.of(author, receiver, name, () => {
      const code = typeof value === 'function' ? Function.prototype.toString.call(value) : ''
      const makerCode = codeOf(author.item)
      const isInline =
        kind === 'state' ? SETS_OWN_STATE.test(makerCode) : isNative(code) || makerCode.includes(code)
      const madeBy = isMemoized ? 'memo' : isInline ? 'inline' : 'helper'
      return { kind, name, sort: sortOf(value as object), madeBy, renderProp }
    })
  }

  #renderPropOf(caller: Step, receiver: Step, prop: string, value: unknown): ReturnType<typeof renderPropOf> {
    const { id, name } = this.#types.of(outerStep(receiver).item)
    const known = entryOf(this.#renderProps, caller)
    const key = `${id} ${prop}`
    if (!known.has(key)) known.set(key, renderPropOf(caller, name, prop, value))
    return known.get(key)!
  }

  /** `describe` is called only for a new site. */
  of(maker: Step<Note>, receiver: Step<Note>, name: string | Label, describe: () => Details): Site | null {
    const makerType: RecordedType = maker.note?.node?.type ?? this.#types.of(maker.item)
    const { item } = outerStep(receiver)
    const byName = entryOf(this.#sites, makerType.id * 2 ** 26 + this.#types.of(item).id)
    const byPosition = entryOf(byName, name)
    const position = positionIn(maker, receiver)
    let site = byPosition.get(position)
    if (!site && this.#count < MAX_SITES) {
      site = {
        ...describe(),
        id: ++this.#count,
        maker: makerType,
        isInList: position < 0,
        source: null,
        example: null,
      }
      if (site.kind !== 'state') site.example = new WeakRef(item)
      byPosition.set(position, site)
    } else if (site?.example && !site.example.deref()) site.example = new WeakRef(item)
    return site ?? null
  }

  /**
   * A function or component whose code is not in its maker's may be one of several that a factory made earlier.
   * It is known to be created at each render once it has been replaced twice by one never seen before.
   */
  freshnessOf(before: object, after: object): 'fresh' | 'unproven' | 'reused' {
    const freshness = this.#seen.has(after) ? 'reused' : this.#seen.has(before) ? 'fresh' : 'unproven'
    this.#seen.add(before).add(after)
    return freshness
  }
}

function entryOf<Key, InnerKey, Value>(
  maps: {
    get(key: Key): Map<InnerKey, Value> | undefined
    set(key: Key, map: Map<InnerKey, Value>): unknown
  },
  key: Key,
): Map<InnerKey, Value> {
  let map = maps.get(key)
  if (!map) maps.set(key, (map = new Map()))
  return map
}
