// Ids and keys that nobody chose. They differ from one load to the next, or only tell a position.
import { ownValue } from '../../core/own-value.ts'
import { knownRoots } from '../commits/roots.ts'
import { isServerItem, type Fiber, type Item } from '../internals.ts'
import { idsOf, keyOf } from './adapter.ts'

/** From `useId` in each React version, from `React.Children`, and from MUI's fallback for `useId`. */
const REACT_ID = /^\.|:[rRS][\da-zA-Z]*:|«[rRS][\da-zA-Z]*»|_[rRS]_[\da-zA-Z]*_|^mui-\d+$/
/** Libraries that number their elements with a counter, such as `radix-12` and `react-select-3-input`. */
const COUNTER_ID =
  /^(?:radix|headlessui|react-aria|react-select|react-tabs|downshift|floating-ui|recharts|rc|pr_id|DndDescribedBy|DndLiveRegion)(?![a-z])\D*\d|^id__\d+$/
/** Mantine's random ids, and `Math.random()`. */
const RANDOM_ID = /^mantine-[\da-z]{9}(?:-|$)|^0\.[\da-z]{8,}$/
const SIBLINGS_CHECKED = 8

/** Whether React made up an id, or a part of it. */
export function isReactId(id: string): boolean {
  if (REACT_ID.test(id)) return true
  if (!/[rR]_?[\da-zA-Z]+[:»_]/.test(id)) return false
  // A root's `identifierPrefix` goes just after the opening mark.
  return knownRoots().some((root) => {
    const prefix = ownValue(root, 'identifierPrefix') as string | undefined
    return !!prefix && [':', '«', '_'].some((mark) => REACT_ID.test(id.replaceAll(mark + prefix, mark)))
  })
}

/** Whether React or a library made up an id. */
export function isGeneratedId(id: string): boolean {
  return isReactId(id) || COUNTER_ID.test(id) || RANDOM_ID.test(id)
}

/** A node's ids, without generated ones and without a key that is its index in a list. */
export function authoredIdsOf(item: Item): readonly string[] {
  const ids = idsOf(item)
  if (ids.length === 0) return ids
  // The key comes last.
  return (hasIndexAsKey(item) ? ids.slice(0, -1) : ids).filter((id) => !isGeneratedId(id))
}

/** The id that is shown beside a node's name. */
export function shownIdOf(item: Item): string | undefined {
  return idsOf(item).find((id) => {
    const isKey = id === keyOf(item)
    if (id.startsWith('.')) return !isKey || id.includes('$')
    return !isGeneratedId(id) && !(isKey && indexKeyOf(item) !== undefined)
  })
}

/** A key that is just the node's index in its list, as from `key={index}`. */
export function indexKeyOf(item: Item): string | undefined {
  const key = keyOf(item)
  return key !== null && /^\d+$/.test(key) && hasIndexAsKey(item) ? key : undefined
}

/** Whether a keyed node is one of a list, even a list of one. */
export function isListItem(item: Item): boolean {
  if (isServerItem(item)) return true
  const parent = item.return
  // A fragment's props are its children.
  const children = ownValue(parent?.memoizedProps, 'children') ?? parent?.memoizedProps
  if (Array.isArray(children) && children.length === 1) return true
  const neighbour = item.sibling ?? parent?.child
  return !!neighbour && neighbour.index !== item.index && neighbour.key !== null
}

/** Such as `3` or `row-3`. One key can equal its index by chance, so the start of the list is checked too. */
function hasIndexAsKey(item: Item): boolean {
  if (isServerItem(item)) return false
  const prefix = prefixOfIndexKey(item)
  if (prefix === null) return false
  let other = item.return?.child
  for (let count = 0; other && count < SIBLINGS_CHECKED; count++, other = other.sibling)
    if (other.key !== null && prefixOfIndexKey(other) !== prefix) return false
  return true
}

function prefixOfIndexKey(fiber: Fiber): string | null {
  const [key, index] = [keyOf(fiber), `${fiber.index}`]
  const prefix = key?.endsWith(index) ? key.slice(0, -index.length) : null
  return prefix === null || /\d$/.test(prefix) ? null : prefix
}
