import type { EffectHook, Update } from '../../fiber/activity/events.ts'
import { effectInfoReader, stateNamer, type EffectInfo } from '../../fiber/activity/hook-info.ts'
import { definitionOf } from '../../fiber/components/component-types.ts'
import type { Item } from '../../fiber/item.ts'
import { codeOf } from '../../fiber/rendering/remounts.ts'
import { locate } from '../../fiber/tree/locate.ts'
import { nodeOf } from '../../fiber/tree/nodes.ts'
import {
  jsxLocationOf,
  readJsxLocations,
  readMethodLocations,
  startReadingHooks,
} from '../../sources/index.ts'
import type { RecordedType } from '../model.ts'
import type { EffectSite, Source } from './model.ts'

interface OfType {
  readonly effects: Map<string, EffectSite>
  readonly states: Map<number, { name: string }>
  /** A node of the type, until its hooks have been read. */
  example: WeakRef<Item> | null
}

/** The effects and states of each type in a recording. Their names and lines come when its hooks are read. */
export class HookSites {
  readonly #types = new Map<RecordedType, OfType>()
  readonly #refreshers: (() => void)[] = []
  readonly #unreadJsx: [{ source: Source }, WeakRef<Item>][] = []
  readonly #unreadMethods: [EffectSite, WeakRef<object>][] = []
  #reading: Promise<unknown> = Promise.resolve()

  effect(type: RecordedType, hook: EffectHook): EffectSite {
    const { instance, name, index } = hook
    const { effects } = this.#ofType(type, instance.item)
    // Components that share their code count as one type, and may still call other hooks.
    const key = `${index} ${name}`
    let site = effects.get(key)
    if (site) return site
    site = {
      type,
      hook: name,
      isInline: codeOf(instance.item).includes(hook.code),
      onlySetsRef: /\.current\s*=/.test(hook.code) && !/(?<!function\s*)(?<=[\w$)]\s*)\(/.test(hook.code),
      source: null,
      within: null,
      isLibrary: false,
      dependencies: [],
      makers: new Map(),
      dropped: 0,
    }
    effects.set(key, site)
    if (index >= 0) this.#follow(site, effectInfoReader(instance.item, index))
    else this.#unreadMethods.push([site, new WeakRef(definitionOf(instance.item)!)])
    return site
  }

  state(type: RecordedType, { instance, index }: Update): { name: string } {
    const { states } = this.#ofType(type, instance.item)
    let label = states.get(index)
    if (label) return label
    states.set(index, (label = { name: '' }))
    this.#follow(label, labelReader(stateNamer(instance.item, index)))
    return label
  }

  /** Notes who makes a dependency that reaches an effect as a prop. */
  noteMaker(site: EffectSite, position: number, type: RecordedType, receiver: Item): void {
    const maker = { type, source: null }
    site.makers.set(position, maker)
    this.#unreadJsx.push([maker, new WeakRef(receiver)])
  }

  /** A later node of a type stands in for one that has gone. */
  offerExample(type: RecordedType, item: Item): void {
    const ofType = this.#types.get(type)
    if (ofType?.example) ofType.example = new WeakRef(item)
  }

  refresh(): void {
    for (const refresh of this.#refreshers) refresh()
  }

  /** Reads the source of the types that are new. It asks for no render. Resolves to whether there were any. */
  async read(): Promise<boolean> {
    const items = [...this.#types].flatMap(([{ isLibrary }, ofType]) => {
      const item = isLibrary ? undefined : ofType.example?.deref()
      if (!item || !locate(item)) return []
      ofType.example = null
      return nodeOf(item)
    })
    if (items.length > 0) {
      const reading = startReadingHooks(false, true)
      this.#reading = Promise.all([this.#reading, reading.read(items).finally(() => reading.stop())])
    }
    const jsx = this.#unreadJsx.splice(0)
    if (jsx.length > 0) this.#reading = Promise.all([this.#reading, readJsx(jsx)])
    const methods = this.#unreadMethods.splice(0).filter(([{ type }]) => !type.isLibrary)
    if (methods.length > 0) this.#reading = Promise.all([this.#reading, ...methods.map(readMethod)])
    await this.#reading
    this.refresh()
    return items.length + jsx.length + methods.length > 0
  }

  #ofType(type: RecordedType, item: Item): OfType {
    let ofType = this.#types.get(type)
    if (!ofType)
      this.#types.set(type, (ofType = { effects: new Map(), states: new Map(), example: new WeakRef(item) }))
    return ofType
  }

  #follow(target: object, read: () => Partial<EffectInfo> | { name: string } | null): void {
    this.#refreshers.push(() => void Object.assign(target, read()))
    this.#refreshers.at(-1)!()
  }
}

async function readMethod([site, reference]: [EffectSite, WeakRef<object>]): Promise<void> {
  const definition = reference.deref()
  if (definition) site.source = (await readMethodLocations(definition)).get(site.hook) ?? null
}

async function readJsx(wanted: readonly [{ source: Source }, WeakRef<Item>][]): Promise<void> {
  const items = wanted.map(([, reference]) => reference.deref())
  await readJsxLocations(items.flatMap((item) => item ?? []))
  for (const [index, item] of items.entries()) {
    const location = item && jsxLocationOf(item)
    if (location?.isMapped && !location.isLibrary) wanted[index]![0].source = location
  }
}

/** A function of its own, so that the closure holds no node. */
function labelReader(name: () => string): () => { name: string } {
  return () => ({ name: name() })
}
