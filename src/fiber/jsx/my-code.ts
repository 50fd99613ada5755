// Which nodes are the user's own: those defined in their files, and those whose JSX is there.
import { nameOf } from '../components/names.ts'
import {
  isLibrary,
  isLibraryOrigin,
  isPackagePath,
  onOriginsChange,
  originOf,
} from '../components/origins.ts'
import { isContextItem, isHost, isServerItem, type Item } from '../internals.ts'
import { asWritten, jsxOwnerOf, jsxSiteOf, type JsxOwner } from './jsx-site.ts'

/** Null where it is not known. */
type Author = 'user' | 'library' | null

/**
 * All the JSX of one type in one owner. To read each node's stack would cost far more than a search, so one
 * node answers for the others.
 */
interface JsxUse {
  example: WeakRef<Item>
  author: Author
}

const MINIFIED_NAME = /^[\w$]$|^[a-z_$][\w$]$/

let definers = new WeakMap<object, Author>()
onOriginsChange(() => (definers = new WeakMap()))

const usesByOwner = new WeakMap<object, Map<unknown, JsxUse>>()
/** For Server Components, and under the empty name for JSX outside any component. */
const keysByName = new Map<unknown, object>()
const unreadUses: JsxUse[] = []

export function isMine(item: Item): boolean {
  return definedBy(item) === 'user' || writtenBy(item) === 'user'
}

export function isDefinedByUser(item: Item): boolean {
  return definedBy(item) === 'user'
}

/** Whether a node is known to be the insides of a library. One of which nothing is known is not. */
export function isLibraryInternal(item: Item): boolean {
  const definer = definedBy(item)
  if (definer === 'user') return false
  const writer = writtenBy(item)
  // A library's minified name tells the user nothing, even where they wrote the JSX.
  if ((definer ?? writer) === 'library' && hasDefinition(item) && MINIFIED_NAME.test(nameOf(item)))
    return true
  if (writer === 'user') return false
  if (isContextItem(item)) return writer === 'library' || isLibrary(item)
  return definer === 'library' || (writer === 'library' && !hasDefinition(item))
}

/** The uses found since the last call. Until a use's stack is read, its owner decides its author. */
export function takeUnreadUses(): JsxUse[] {
  return unreadUses.splice(0)
}

function hasDefinition(item: Item): boolean {
  return isServerItem(item) || Object(item.type) === item.type
}

function definedBy(item: Item): Author {
  if (isServerItem(item)) return authorOfOrigin(item)
  if (isHost(item) || !hasDefinition(item)) return null
  let author = definers.get(item.type as object)
  if (author === undefined) definers.set(item.type as object, (author = authorOfOrigin(item)))
  return author
}

function authorOfOrigin(item: Item): Author {
  const origin = originOf(item)
  return origin && isLibraryOrigin(origin) ? 'library' : origin?.file ? 'user' : null
}

/** The owner is not always the author: a render prop runs inside a library, and a library's hook inside the app. */
function writtenBy(node: Item): Author {
  const item = asWritten(node)
  const site = jsxSiteOf(item)
  if (site && 'file' in site) return isPackagePath(site.file.replaceAll('\\', '/')) ? 'library' : 'user'
  const owner = jsxOwnerOf(item)
  return (site && jsxUseOf(item, owner).author) ?? (owner && 'tag' in owner ? authorOfOutput(owner) : null)
}

/** A styled component is placed in the user's file, but what it renders is its library's. */
function authorOfOutput(owner: Item): Author {
  const author = definedBy(owner)
  return author === 'user' && originOf(owner)?.runsLibraryCode ? 'library' : author
}

function jsxUseOf(item: Item, owner: JsxOwner | null): JsxUse {
  const key = ownerKeyOf(owner)
  let uses = usesByOwner.get(key)
  if (!uses) usesByOwner.set(key, (uses = new Map()))
  const type = isServerItem(item) ? item.name : item.type
  let use = uses.get(type)
  if (!use) {
    uses.set(type, (use = { example: new WeakRef(item), author: null }))
    unreadUses.push(use)
  }
  return use
}

function ownerKeyOf(owner: JsxOwner | null): object {
  if (owner && 'tag' in owner && Object(owner.type) === owner.type) return owner.type as object
  const name = (owner as { name?: unknown } | null)?.name ?? ''
  if (!keysByName.has(name)) keysByName.set(name, {})
  return keysByName.get(name)!
}
