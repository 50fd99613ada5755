import { guarded } from '../guarded.ts'
import type { FiberRoot } from '../internals.ts'
import { interceptProperty, overrideProperty, type Unpatch } from '../patches.ts'

/**
 * Reports a root's commits without the global hook. Every version and build of React assigns `root.current`
 * once in each commit, after it has changed the DOM and before layout effects.
 */
export function interceptCommits(root: FiberRoot, onCommit: () => void): Unpatch | null {
  return interceptProperty(root, 'current', { afterSet: () => guarded(onCommit) })
}

/**
 * Reports each root that a copy of React creates, before its first commit. React marks the container with
 * a key that is unique to that copy, so nothing else reaches a setter for it on `Node.prototype`.
 */
export function interceptNewRoots(key: string, onContainer: (container: Node) => void): Unpatch | null {
  function set(this: Node, value: unknown): void {
    Reflect.defineProperty(this, key, { value, writable: true, enumerable: true, configurable: true })
    guarded(() => onContainer(this))
  }
  return overrideProperty(Node.prototype, key, { set })
}
