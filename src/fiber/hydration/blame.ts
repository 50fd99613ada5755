// The component that a mismatch belongs to. That can change as source maps separate the user's code from libraries.
import { nameOf, nameOfType } from '../components/names.ts'
import {
  isLibraryOrigin,
  onOriginsChange,
  originOf,
  originOfDefinition,
  type Origin,
} from '../components/origins.ts'
import type { Item } from '../internals.ts'
import { ItemMap } from '../tree/item-map.ts'
import { hydrationLog, type Mismatch } from './mismatches.ts'

export interface Blamed {
  /** It may have unmounted. */
  item: Item | undefined
  name: string
  origin: Origin | undefined
}

const NONE: readonly Mismatch[] = []

let cache: { all: readonly Mismatch[]; byItem: ItemMap<Mismatch[]> } | undefined
onOriginsChange(() => (cache = undefined))

/** The nearest component of the user's or, with none known, the nearest that is no library's. */
export function blamedFor({ components, tag }: Mismatch): Blamed {
  const all = components.map(({ item: reference, definition }): Blamed => {
    const item = reference.deref()
    if (item) return { item, name: nameOf(item), origin: originOf(item) }
    if (typeof definition === 'string') return { item, name: definition, origin: undefined }
    return { item, name: nameOfType(definition), origin: originOfDefinition(definition) }
  })
  const candidates = all.filter(({ origin }) => !origin || !isLibraryOrigin(origin))
  return (
    candidates.find(({ origin }) => origin?.file) ??
    candidates[0] ??
    all[0] ?? { item: undefined, name: tag ?? 'Root', origin: undefined }
  )
}

export function mismatchesOf(item: Item): readonly Mismatch[] {
  const all = hydrationLog().mismatches
  if (all.length === 0) return NONE
  if (cache?.all !== all) {
    const byItem = new ItemMap<Mismatch[]>()
    for (const mismatch of all) {
      const owner = blamedFor(mismatch).item
      if (owner) byItem.set(owner, [...(byItem.get(owner) ?? []), mismatch])
    }
    cache = { all, byItem }
  }
  return cache.byItem.get(item) ?? NONE
}
