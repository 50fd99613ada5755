// Reports each promise that suspends a render. React 18 and 19 look it up in `root.pingCache` just after they have
// flagged the fiber that threw it, and delete it there when it settles. That holds in production builds too.
import { Emitter } from '../../core/emitter.ts'
import { ownValue } from '../../core/own-value.ts'
import { onRootCreated } from '../commits/new-roots.ts'
import { knownRoots } from '../commits/roots.ts'
import { definitionOf } from '../components/component-types.ts'
import { guarded } from '../guarded.ts'
import { type Fiber, type FiberRoot, type Item } from '../internals.ts'
import { wrapMethod, type Unpatch } from '../patches.ts'
import { standInFor, typeKeyOf } from '../rendering/type-handle.ts'
import { flagsOf, isLegacyRoot } from '../versions.ts'
import { describeAwaited, threwInRender } from './awaited.ts'
import { boundariesIn, isWithin, positionOf, trailOf, type Position } from './positions.ts'

const INCOMPLETE = 32768
const MAX_PENDING = 1000
const MAX_COMPONENTS = 20

/** A component that waits. It holds none of the app's nodes. */
export interface Suspension {
  root: WeakRef<FiberRoot>
  /** Of the fiber that threw. */
  position: Position
  /** How many steps of that lead to its boundary. 0 if it has none. */
  boundaryDepth: number
  awaited: string
  /** Whether the fiber is a component that has a name. A lazy one has none yet. */
  hasWaiter: boolean
  /** Stand-ins for it and the components above, nearest first. */
  components: Item[]
  thenable: WeakRef<object>
}

export interface SuspensionListener {
  /** Called at each attempt to render, with the same object while it waits for the same thing. */
  onSuspend?: (suspension: Suspension, trail: readonly Fiber[], thenable: object) => void
  onSettle?: (suspension: Suspension) => void
}

const suspended = new Emitter<[Suspension, Fiber[], object]>(guarded)
const settled = new Emitter<[Suspension]>(guarded)
const pending = new Set<Suspension>()
let watched = new WeakMap<FiberRoot, (Unpatch | null)[]>()
let roots: WeakRef<FiberRoot>[] = []
let users = 0
let stopFollowing: (() => void) | undefined

/** Nothing runs unless a render suspends. */
export function watchSuspensions({ onSuspend, onSettle }: SuspensionListener = {}): () => void {
  const stops = [onSuspend && suspended.subscribe(onSuspend), onSettle && settled.subscribe(onSettle)]
  if (users++ === 0) stopFollowing = onRootCreated(watchRoot)
  knownRoots().forEach(watchRoot)
  return () => {
    if (stops.length === 0) return
    for (const stop of stops.splice(0)) stop?.()
    if (--users > 0) return
    stopFollowing?.()
    for (const root of roots) for (const unpatch of watched.get(root.deref()!) ?? []) unpatch?.()
    ;[watched, roots] = [new WeakMap(), []]
    pending.clear()
  }
}

/** For a root that was found late. */
export function watchRoot(root: FiberRoot): void {
  if (users === 0 || watched.has(root) || isLegacyRoot(root)) return
  const cache = ownValue(root, 'pingCache') ?? new WeakMap()
  Reflect.set(root, 'pingCache', cache)
  const reference = new WeakRef(root)
  const byThenable = new WeakMap<object, Set<Suspension>>()
  const byKey = new Map<string, Suspension>()
  const keyOf = ({ position, awaited }: Suspension): string => [...position, awaited].join('\n')

  function suspend(thenable: object): void {
    const fiber = incompleteFiberOf(root)
    if (!fiber) return
    const trail = trailOf(fiber)
    const fresh = suspensionOf(reference, trail, thenable)
    const known = byKey.get(keyOf(fresh))
    // Some libraries throw a new promise at each attempt. The latest one counts.
    const suspension = known && pending.has(known) ? Object.assign(known, fresh) : fresh
    if (byKey.size >= MAX_PENDING) byKey.delete(byKey.keys().next().value!)
    if (pending.size >= MAX_PENDING) pending.delete(pending.values().next().value!)
    byKey.set(keyOf(suspension), suspension)
    byThenable.set(thenable, (byThenable.get(thenable) ?? new Set()).add(suspension))
    pending.add(suspension)
    suspended.emit(suspension, trail, thenable)
  }

  function settle(thenable: object): void {
    for (const suspension of byThenable.get(thenable) ?? []) {
      if (suspension.thenable.deref() !== thenable || !pending.delete(suspension)) continue
      byKey.delete(keyOf(suspension))
      settled.emit(suspension)
    }
    byThenable.delete(thenable)
  }

  const around =
    (listener: (thenable: object) => void) =>
    (proceed: () => unknown, [thenable]: unknown[]) => {
      guarded(() => listener(thenable as object))
      return proceed()
    }
  watched.set(root, [wrapMethod(cache, 'get', around(suspend)), wrapMethod(cache, 'delete', around(settle))])
  roots = [...roots.filter((each) => each.deref()), reference]
}

/** For one whose render React has given up. */
export function forgetSuspension(suspension: Suspension): void {
  pending.delete(suspension)
}

/** What a committed boundary waits for. `path` leads to it from the root's fiber. */
export function suspensionsAt(root: FiberRoot, path: readonly Fiber[]): Suspension[] {
  const position = positionOf(path)
  return [...pending].filter(
    (each) =>
      each.root.deref() === root &&
      each.boundaryDepth === position.length &&
      isWithin(each.position, position),
  )
}

/** The components that wait, and those above. They may never have mounted, and so are not in the tree. */
export function waitingComponents(): Item[] {
  return [...pending].flatMap(({ components }) => components)
}

/** The last in tree order of the flagged fibers, among those of the render in progress. Earlier ones threw before. */
function incompleteFiberOf({ current }: FiberRoot): Fiber | undefined {
  const stack: [fiber: Fiber, isEntered: boolean][] = current.alternate ? [[current.alternate, false]] : []
  for (let top; (top = stack.at(-1));) {
    const [fiber, isEntered] = top
    if (isEntered) {
      stack.pop()
      if (flagsOf(fiber) & INCOMPLETE) return fiber
      continue
    }
    top[1] = true
    if (fiber.child === fiber.alternate?.child) continue
    for (let child = fiber.child; child; child = child.sibling)
      if (child.child || flagsOf(child) & INCOMPLETE) stack.push([child, false])
  }
  return undefined
}

function suspensionOf(root: WeakRef<FiberRoot>, trail: Fiber[], thenable: object): Suspension {
  const fiber = trail.at(-1)!
  const components = trail
    .filter((each) => definitionOf(each) && Object(each.type) === each.type)
    .slice(-MAX_COMPONENTS)
  const awaited = describeAwaited(fiber, thenable)
  return {
    root,
    position: positionOf(trail),
    boundaryDepth: boundariesIn(trail).at(-1) ?? 0,
    awaited,
    hasWaiter: components.at(-1) === fiber && threwInRender(fiber),
    components: components.reverse().map((each) => standInFor(each, typeKeyOf(each) as object)),
    thenable: new WeakRef(thenable),
  }
}
