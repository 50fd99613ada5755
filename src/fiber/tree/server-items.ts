import { ownValue } from '../../core/own-value.ts'
import {
  isHost,
  OFFSCREEN,
  PROVIDER,
  SERVER_COMPONENT,
  type DebugInfo,
  type Fiber,
  type Item,
  type ServerItem,
} from '../internals.ts'
import { hasDebugInfo } from '../versions.ts'
import { ItemMap } from './item-map.ts'

// By level, so that a Server Component is the same object from walk to walk.
const byFirstFiber = new ItemMap<ServerItem[]>()
const byHolder = new ItemMap<ServerItem[]>()

let isAnySeen = false

/** Whether any walk has met a Server Component. They can come and go above a fiber that stays mounted. */
export function hasSeenServerItems(): boolean {
  return isAnySeen
}

/**
 * The Server Components that rendered all of a fiber's children, as one list or fragment.
 * React leaves these on the array, and does not always copy them to the children's fibers.
 */
export function serverListOf(fiber: Fiber): readonly DebugInfo[] | undefined {
  const { child, tag } = fiber
  if (!child || !hasDebugInfo(child)) return undefined
  // Any other fiber may render something else than its `children`.
  if (!isHost(fiber) && tag !== PROVIDER && tag !== OFFSCREEN) return undefined
  // The common case, and far cheaper than reading the props.
  if (child._debugOwner && 'tag' in child._debugOwner) return undefined
  const children = ownValue(fiber.memoizedProps, 'children')
  const entries = Array.isArray(children) && ownValue(children, '_debugInfo')
  if (!Array.isArray(entries)) return undefined
  const info = serverInfo(entries, 0)
  return info && !child._debugInfo?.includes(info) ? entries : undefined
}

/** The entry for the Server Component at a level, counted from the outermost. */
export function serverInfo(entries: Fiber['_debugInfo'], level: number): DebugInfo | undefined {
  return entries?.find((entry) => typeof entry?.name === 'string' && level-- === 0)
}

/** The Server Component at a level whose output begins with a fiber or, below the last level, that fiber. */
export function itemAt(first: Fiber, level: number, limit: Fiber | null, holder: Fiber | null): Item {
  const list = holder ? serverListOf(holder) : undefined
  const infoOf = ({ _debugInfo: own }: Fiber): DebugInfo | undefined =>
    serverInfo(list ? list.concat(own ?? []) : own, level)
  const info = infoOf(first)
  if (!info) return first
  isAnySeen = true
  let last = first
  while (last !== limit && last.sibling && infoOf(last.sibling) === info) last = last.sibling

  // A list outlives its first member.
  const isList = list?.includes(info) === true
  const [items, key] = isList ? [byHolder, holder!] : [byFirstFiber, first]
  const levels = items.get(key) ?? items.set(key, [])
  const name = (info.name as string) || 'Anonymous'
  const fields = { info, first, last, holder, isList }
  const known = levels[level]
  if (known?.name === name) return Object.assign(known, fields)
  return (levels[level] = { tag: SERVER_COMPONENT, alternate: null, name, level, ...fields })
}
