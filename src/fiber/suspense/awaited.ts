// What a promise that suspended a component stands for, read without running any of the app's code.
import { clip } from '../../core/clip.ts'
import { ownValue } from '../../core/own-value.ts'
import { didRender } from '../commits/diff.ts'
import { isClientReference, isLazy } from '../components/component-types.ts'
import { objectsIn } from '../components/elements.ts'
import {
  CLASS,
  FORWARD_REF,
  FUNCTION,
  INCOMPLETE_CLASS,
  INDETERMINATE,
  isServerItem,
  LAZY,
  SIMPLE_MEMO,
  SUSPENSE,
  type Fiber,
  type ServerItem,
} from '../internals.ts'
import { visitShown } from '../tree/visit.ts'
import { previewOf } from '../values/preview.ts'

export const SERVER_COMPONENT = 'a Server Component'
export const SERVER_HTML = 'its HTML from the server'
export const LAZY_CODE = 'the code of a lazy component'

const CLIENT_CODE = 'the code of a Client Component'

const MAX_TEXT = 120
const MAX_SEARCHED = 100

/** Whether a component's own code threw. React also unwraps lazy children, as it works on their parent. */
export function threwInRender(fiber: Fiber): boolean {
  return (hasHooks(fiber) || fiber.tag === CLASS || fiber.tag === INCOMPLETE_CLASS) && !didRender(fiber)
}

/** Such as `the query ["todos"]`. */
export function describeAwaited(fiber: Fiber, thenable: object): string {
  // React's own promises for what a server streams have these from the start.
  const isStreamed = Object.hasOwn(thenable, 'reason') && Object.hasOwn(thenable, 'value')
  if (!threwInRender(fiber)) {
    // React writes a status onto a promise that is rendered as a child, and not onto that of `lazy`.
    if (!isStreamed)
      return ownValue(thenable, 'status') === 'pending' ? 'a promise rendered as a child' : LAZY_CODE
    return fiber.tag === LAZY || ownValue(thenable, 'status') === 'blocked' ? CLIENT_CODE : SERVER_COMPONENT
  }
  const props = fiber.pendingProps
  const query = ownValue(thenable, 'status') === undefined && queryKeyOf(fiber)
  if (query) return `the query ${clip(query, MAX_TEXT)}`
  const name = ownValue(thenable, 'displayName')
  const prop = Object.keys(props ?? {}).find((key) => ownValue(props, key) === thenable)
  const lead =
    typeof name === 'string' && name
      ? `the promise “${clip(name, MAX_TEXT)}”`
      : prop
        ? `the promise in its prop “${clip(prop, MAX_TEXT)}”`
        : 'a promise'
  return isStreamed ? `${lead}, from the server` : lead
}

function hasHooks({ tag }: Fiber): boolean {
  return tag === FUNCTION || tag === INDETERMINATE || tag === FORWARD_REF || tag === SIMPLE_MEMO
}

/** The hooks of a render that threw end with those of the hook that threw. TanStack Query keeps its observer in one. */
function queryKeyOf(fiber: Fiber): string | undefined {
  let options: unknown
  for (let hook = hasHooks(fiber) && fiber.memoizedState; hook; hook = ownValue(hook, 'next')) {
    const own = ownValue(ownValue(hook, 'memoizedState'), 'options')
    if (ownValue(own, 'queryKey')) options = own
  }
  const key = ownValue(options, 'suspense') === true && ownValue(options, 'queryKey')
  return Array.isArray(key)
    ? `[${key
        .slice(0, 10)
        .map((part) => previewOf(part))
        .join(', ')}]`
    : undefined
}

/** The promises in a fiber's props, and those of the streamed elements there. */
export function promisesIn(fiber: Fiber): unknown[] {
  return [...objectsIn(fiber.pendingProps, MAX_SEARCHED)].flatMap((each) =>
    isClientReference(each) ? ownValue(each, '_payload') : isPromise(each) ? each : [],
  )
}

function isPromise(value: unknown): boolean {
  try {
    return value instanceof Promise
  } catch {
    // A revoked proxy.
    return false
  }
}

/** The lazy component that has just mounted at a fiber, or as its child. */
export function loadedLazyAt(fiber: Fiber): Fiber | undefined {
  const isNewLazy = (each: Fiber): boolean => isLazy(each.elementType) && !each.alternate
  if (isNewLazy(fiber)) return fiber
  for (let child = fiber.child; child; child = child.sibling) if (isNewLazy(child)) return child
  return undefined
}

/** The Server Components in a boundary's own content that awaited something. Only a development build knows them. */
export function asyncServerItemsIn(boundary: Fiber): ServerItem[] {
  const all: ServerItem[] = []
  visitShown(boundary, true, (item) => {
    if (isServerItem(item)) all.push(item)
    return item !== boundary && item.tag === SUSPENSE ? undefined : true
  })
  // Before React 19.2 nothing says what awaited.
  return all.length === 1 ? all : all.filter(serverIoOf)
}

/** When the I/O that a Server Component awaited ran on the server. Only a development build knows. */
export function serverIoOf({ first, info }: ServerItem): { start: number; end: number } | undefined {
  const entries = first._debugInfo ?? []
  const later = entries.slice(entries.indexOf(info) + 1)
  const next = later.findIndex(({ name }) => name !== undefined)
  const all = later.slice(0, next < 0 ? undefined : next).flatMap((each) => ownValue(each, 'awaited') ?? [])
  // The client adds an entry for the stream itself.
  const own = all.filter((io) => !/^rsc stream$/i.test(`${ownValue(io, 'name') as string}`))
  const times = (key: string): number[] => own.map((io) => Number(ownValue(io, key)))
  return own.length > 0 ? { start: Math.max(...times('start')), end: Math.max(...times('end')) } : undefined
}
