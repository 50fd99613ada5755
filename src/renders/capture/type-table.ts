import { formerNamesOf, kindOf, nameOf, nameOfContext } from '../../fiber/components/names.ts'
import { isLibrary, originOf } from '../../fiber/components/origins.ts'
import { isHost, type Item } from '../../fiber/item.ts'
import { isCompiled } from '../../fiber/jsx/compiled.ts'
import { codeOf } from '../../fiber/rendering/remounts.ts'
import { hasComparator, isMemoized, standInFor, typeKeyOf } from '../../fiber/rendering/type-handle.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import type { Label, RecordedType } from '../model.ts'

/** Past this many, types of one name count as one. Only an app that makes types without end gets there. */
const MAX_TYPES = 10_000

/** The types and other names in a recording. It holds the app's functions and contexts weakly. */
export class TypeTable {
  /** Incremented whenever a name or a location has changed. */
  #version = 0
  #lastId = 0
  readonly #byKey = new WeakMap<object, RecordedType>()
  readonly #byText = new Map<string, RecordedType>()
  readonly #standIns = new Map<RecordedType, WeakRef<Item>>()
  readonly #contexts = new WeakMap<object, Label>()
  readonly #hooks = new Map<string, Label>()
  readonly #namers = new Map<Label, () => string | undefined>()

  /** With `formerSelf`, a type that is new in identity alone counts as the one that it replaced. */
  of(item: Item, formerSelf?: Item): RecordedType {
    const key = typeKeyOf(item)
    if (typeof key === 'string') return this.#shared(key, item)
    let type = this.#byKey.get(key)
    if (type) return type
    if (formerSelf) type = this.of(formerSelf)
    else if (this.#standIns.size >= MAX_TYPES) type = this.#shared(`named ${nameOf(item)}`, item)
    // Wrappers, such as styled components, share their code and still differ.
    else if (typeof key === 'function') type = this.#shared(`code ${nameOf(item)} ${codeOf(item)}`, item)
    else type = this.#create(item)
    this.#byKey.set(key, type)
    this.#standIns.set(type, new WeakRef(standInFor(item, key)))
    return type
  }

  contextLabel(context: object): Label {
    let label = this.#contexts.get(context)
    if (!label) this.#contexts.set(context, (label = this.#label(contextNamer(new WeakRef(context)))))
    return label
  }

  hookLabel(type: RecordedType, name: () => string): Label {
    const key = `${type.id} ${name()}`
    let label = this.#hooks.get(key)
    if (!label) this.#hooks.set(key, (label = this.#label(name)))
    return label
  }

  /** Reads every name again. Returns a number that differs from the last if any changed. */
  refresh(): number {
    for (const [type, reference] of this.#standIns) {
      const standIn = reference.deref()
      // A type that is redefined at each render is looked up again too. Until then, what was known holds.
      if (!standIn || (type.source && !originOf(standIn)?.file)) continue
      const now = describe(standIn)
      const isSame =
        now.name === type.name &&
        now.baseNames!.join() === type.baseNames!.join() &&
        now.isLibrary === type.isLibrary &&
        now.source?.file === type.source?.file &&
        now.source?.line === type.source?.line
      if (isSame) continue
      Object.assign(type, now)
      this.#version++
    }
    for (const [label, namer] of this.#namers) {
      const name = namer() ?? label.name
      if (name !== label.name) this.#version++
      label.name = name
    }
    return this.#version
  }

  #label(namer: () => string | undefined): Label {
    const label = { id: ++this.#lastId, name: namer()! }
    this.#namers.set(label, namer)
    return label
  }

  #shared(text: string, item: Item): RecordedType {
    let type = this.#byText.get(text)
    if (!type) this.#byText.set(text, (type = this.#create(item)))
    return type
  }

  #create(item: Item): RecordedType {
    return {
      id: ++this.#lastId,
      kind: kindOf(item),
      isMemoized: isMemoized(item),
      hasComparator: hasComparator(item),
      isCompiled: isCompiled(item),
      lastReason: null,
      ...describe(item),
    }
  }
}

type Description = Pick<
  RecordedType,
  'name' | 'formerNames' | 'baseNames' | 'isLibrary' | 'runsLibraryCode' | 'source'
>

function describe(item: Item): Description {
  const names = {
    name: nameOf(item),
    formerNames: formerNamesOf(item),
    baseNames: fiberAdapter.baseNames!(item),
  }
  if (isHost(item)) return { ...names, isLibrary: false, runsLibraryCode: false, source: null }
  const { file, line, column, url, runsLibraryCode = false } = originOf(item) ?? {}
  return {
    ...names,
    isLibrary: isLibrary(item),
    runsLibraryCode,
    source: file ? { file, line, column, url } : null,
  }
}

/** A function of its own, so that the closure holds nothing else. */
function contextNamer(reference: WeakRef<object>): () => string | undefined {
  return () => {
    const context = reference.deref()
    return context && nameOfContext(context)
  }
}
