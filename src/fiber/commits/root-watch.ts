import { containerKeyOf, isInOwnUi, rootOfContainer, UI_ATTRIBUTE } from '../dom/dom-links.ts'
import { guarded } from '../guarded.ts'
import type { FiberRoot } from '../internals.ts'
import type { Unpatch } from '../patches.ts'
import { isBrowser } from '../values/reflection.ts'
import { registry, report, type UnhookedRoots } from './global-hook.ts'
import { interceptNewRoots, interceptCommits } from './root-accessor.ts'
import {
  containerOf,
  discoverRoots,
  hookCoversAllRoots,
  knownRoots,
  noticeContainer,
  scanForRoots,
} from './roots.ts'

const SCAN_MS = 1000

// Taken as the module loads, so that a test's fake timers never run a loop of ours for ever.
const { setInterval, clearInterval, requestAnimationFrame, cancelAnimationFrame } = globalThis

/**
 * Finds the roots whose commits do not reach the hook, and puts an accessor on each. The first root of each copy
 * of React is found from the DOM, and its later ones by `interceptNewRoots`.
 */
export class RootWatch implements UnhookedRoots {
  private readonly accessors = new WeakMap<FiberRoot, Unpatch | null>()
  private readonly containerKeys = new Map<string, Unpatch | null>()
  private readonly observer = new MutationObserver((records) => guarded(() => this.inspect(records)))
  private readonly timer = setInterval(() => guarded(() => this.poll()), SCAN_MS)
  private frame: number | undefined
  /** Roots that had committed before they were found, and are not yet reported. */
  private readonly found = new Set<FiberRoot>()

  constructor() {
    this.observe(document)
    scanForRoots(document, this.observe)
    for (const root of unhookedRoots()) this.listen(root)
    // In Node, a forgotten inspector must not keep the process alive.
    ;(this.timer as { unref?(): void }).unref?.()
    // Elsewhere nothing is painted, and a loop of frames would keep the process busy.
    if (isBrowser()) this.awaitFirstRoot(Object.keys(document).length)
  }

  adopt(root: FiberRoot): void {
    this.listen(root)
    if (root.current.child === null) return
    this.found.add(root)
    void Promise.resolve().then(() => guarded(() => this.inspect([])))
  }

  release(root: FiberRoot): boolean {
    this.accessors.get(root)?.()
    return this.accessors.delete(root)
  }

  check(): void {
    this.inspect(this.observer.takeRecords())
    discoverRoots(this.observe)
    this.inspect([])
  }

  stop(): void {
    clearInterval(this.timer)
    if (this.frame !== undefined) cancelAnimationFrame(this.frame)
    this.observer.disconnect()
    for (const root of unhookedRoots()) this.release(root)
    for (const unpatch of this.containerKeys.values()) unpatch?.()
    this.found.clear()
    registry().watch = null
  }

  private readonly observe = (target: Node): void =>
    this.observer.observe(target, { subtree: true, childList: true })

  private listen(root: FiberRoot): void {
    this.accessors.set(
      root,
      interceptCommits(root, () => report(root)),
    )
    const container = containerOf(root)
    const key = container && containerKeyOf(container)
    if (key && !this.containerKeys.has(key))
      this.containerKeys.set(
        key,
        interceptNewRoots(key, (next) => isInOwnUi(next) || noticeContainer(next)),
      )
  }

  private inspect(records: MutationRecord[]): void {
    for (const { target, addedNodes } of records) {
      noticeContainer(target)
      const root = this.found.size > 0 && rootOfContainer(target)
      // If a root's only commit filled its container, that commit can still be reported exactly.
      if (root && root.current.alternate?.child === null && this.found.delete(root)) report(root)
      for (const node of addedNodes)
        if (node.nodeType === 1 && !(node as Element).hasAttribute(UI_ATTRIBUTE))
          scanForRoots(node, this.observe)
    }
    if (this.found.size === 0) return
    this.found.clear()
    report(null)
  }

  private poll(): void {
    this.check()
    if (hookCoversAllRoots()) this.stop()
  }

  /** Hydration changes no DOM, but React marks the document as it makes its first root. */
  private awaitFirstRoot(keyCount: number): void {
    if (knownRoots().length > 0) return
    this.frame = requestAnimationFrame(() =>
      guarded(() => {
        const { length } = Object.keys(document)
        if (length !== keyCount) this.check()
        if (registry().watch === this) this.awaitFirstRoot(length)
      }),
    )
  }
}

function unhookedRoots(): FiberRoot[] {
  const { roots, heard } = registry()
  return [...roots].flatMap((reference) => reference.deref() ?? []).filter((root) => !heard.has(root))
}
