import { guarded } from '../guarded.ts'
import type { Fiber, FiberRoot } from '../internals.ts'

/**
 * Hears a root's commits with no hook. Every version and build of React assigns `root.current` once in each
 * commit, after it has changed the DOM and before layout effects. Returns a function that puts the property back.
 */
export function listenToRoot(root: FiberRoot, onCommit: () => void): () => void {
  const original = Object.getOwnPropertyDescriptor(root, 'current')!
  let current = root.current
  let isListening = true
  // Another tool may have an accessor here already.
  const get = (): Fiber => (original.get ? (original.get.call(root) as Fiber) : current)
  const set = (next: Fiber): void => {
    current = next
    original.set?.call(root, next)
    if (isListening) guarded(onCommit)
  }
  Reflect.defineProperty(root, 'current', { get, set })
  return () => {
    isListening = false
    // If it has put one over ours, ours has to stay and only pass the value on.
    if (Object.getOwnPropertyDescriptor(root, 'current')?.set === set)
      Reflect.defineProperty(root, 'current', original.get ? original : { ...original, value: current })
  }
}

/**
 * Hears a copy of React make a root, before its first commit. React marks the container under a key that is
 * that copy's own, so a setter which every node inherits is reached by nothing else.
 */
export function listenToContainerKey(key: string, onContainer: (container: Node) => void): () => void {
  function set(this: Node, value: unknown): void {
    Reflect.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true })
    guarded(() => onContainer(this))
  }
  const { prototype } = Node
  Reflect.defineProperty(prototype, key, { set, configurable: true })
  return () => void Reflect.deleteProperty(prototype, key)
}
