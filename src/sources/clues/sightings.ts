// oxlint-disable no-restricted-imports, no-restricted-properties
import { ownValue } from '../../core/own-value.ts'
import { authorOf } from '../../fiber/components/authors.ts'
import { baseClassesOf, contextOf, definitionOf } from '../../fiber/components/component-types.ts'
import { objectsIn } from '../../fiber/components/elements.ts'
import { isHost, PROVIDER, type Fiber } from '../../fiber/internals.ts'
import { hasDisplayName } from '../../fiber/components/names.ts'
import { contextsProvidedBy } from '../../fiber/components/provided.ts'
import { Suppliers } from '../../fiber/components/suppliers.ts'
import { isSameItem } from '../../fiber/tree/item-map.ts'
import type { Clue } from './clue.ts'
import { contextClue } from './contexts.ts'
import { iconClue, isIcon } from './mui-icons.ts'
import { partClue } from './mui-parts.ts'
import { partShapeOf } from './part-shape.ts'

/** By function, class or context. One that its own text tells apart has no clue. */
export type Sightings = Map<object, Clue | undefined>

const READS_IN_ICON = 500

/** What is wanted of the fibers' types, base classes included. */
export function sight(fibers: readonly Fiber[], isWanted: (key: object) => boolean): Sightings {
  const sightings: Sightings = new Map()
  const suppliers = new Suppliers()
  for (const fiber of fibers) {
    const key = fiber.tag === PROVIDER ? contextOf(fiber.type) : definitionOf(fiber)
    if (key && isWanted(key)) sightings.set(key, clueTo(fiber, suppliers))
    for (const base of baseClassesOf(key).filter(isWanted)) sightings.set(base, undefined)
  }
  return sightings
}

function clueTo(fiber: Fiber, suppliers: Suppliers): Clue | undefined {
  try {
    const clue = fiber.tag === PROVIDER ? ofProvider(fiber) : (ofIcon(fiber) ?? ofPart(fiber, suppliers))
    return clue && { ...clue, hasName: hasDisplayName(fiber) && !clue.standIn }
  } catch {
    // A revoked proxy among the props.
    return undefined
  }
}

function ofProvider(fiber: Fiber): Clue {
  const author = authorOf(fiber)
  const user = author && definitionOf(author)
  // The author may be the stale twin.
  for (const twin of [author, author?.alternate]) {
    const contexts = twin ? [...new Set(contextsProvidedBy(twin))] : []
    const index = contexts.indexOf(contextOf(fiber.type))
    if (user && index >= 0) return contextClue([user], index, contexts.length)
  }
  return contextClue([], 0, 0)
}

function ofIcon(fiber: Fiber): Clue | undefined {
  if (!isIcon(definitionOf(fiber)!)) return undefined
  const drawing = objectsIn(ownValue(fiber.child?.memoizedProps, 'children'), READS_IN_ICON)
  const paths = [...drawing].map((each) => ownValue(each, 'd')).filter((d) => typeof d === 'string')
  return iconClue(paths)
}

function ofPart(fiber: Fiber, suppliers: Suppliers): Clue | undefined {
  const shape = partShapeOf(fiber.type)
  if (!shape) return undefined
  const above = suppliers.of(fiber)
  const author = above.find((user) => suppliers.addedBy(user).includes(fiber.type))
  // The classes of those further up may be passed down, so they count only if the author calls their function.
  const callsChildren = typeof ownValue(author?.memoizedProps, 'children') === 'function'
  const users = callsChildren ? above : above.slice(0, author ? above.indexOf(author) + 1 : 1)
  return partClue(
    users.map((user) => definitionOf(user)!),
    {
      ...shape,
      classes: ownClassesOf(fiber),
      author: author && {
        index: users.indexOf(author),
        isRoot: fiber.index === 0 && !!fiber.return && isSameItem(author, fiber.return),
        partCount: suppliers.addedBy(author).filter(partShapeOf).length,
      },
    },
  )
}

/** A part that styles a component hands its classes on to the parts of that. */
function ownClassesOf(fiber: Fiber): string[] {
  let outer = fiber.return
  while (outer && !isHost(outer) && !ownValue(outer.type, '__emotion_real')) outer = outer.return
  const handedOn = outer && !isHost(outer) ? classesOf(outer) : []
  return classesOf(fiber).filter((each) => !handedOn.includes(each))
}

function classesOf(fiber: Fiber): string[] {
  const className = ownValue(fiber.memoizedProps, 'className')
  return typeof className === 'string' ? className.split(' ') : []
}
