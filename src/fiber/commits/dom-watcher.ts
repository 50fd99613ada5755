import { propsOfDom, UI_ATTRIBUTE } from '../dom/dom-links.ts'
import { guarded } from '../guarded.ts'
import { registry } from './global-hook.ts'
import type { Fiber, FiberRoot } from '../internals.ts'
import { discoverRoots, hearsEverything, knownRoots, noticeContainer, scanForRoots } from './roots.ts'

const POLL_MS = 100
const POLLS_PER_SCAN = 10
const EVERYTHING: MutationObserverInit = {
  subtree: true,
  childList: true,
  attributes: true,
  characterData: true,
}

// Taken as the module loads, so that a test's fake timers never run the poll for ever.
const { setInterval, clearInterval } = globalThis

/**
 * Infers commits that the hook does not hear. One that changes the DOM is seen before the next paint.
 * One that does not is found by a poll of `root.current`.
 */
export class DomWatcher {
  private readonly onChange: (swapped: FiberRoot[]) => void
  private readonly observer = new MutationObserver((records) => guarded(() => this.inspect(records, false)))
  private readonly timer: ReturnType<typeof setInterval>
  private readonly lastCurrent = new WeakMap<FiberRoot, Fiber>()
  /** Weak, since old props hold the elements of children that are since unmounted. */
  private readonly lastProps = new WeakMap<Node, WeakRef<object>>()
  private isReporting = false

  constructor(onChange: (swapped: FiberRoot[]) => void, onNeedless: () => void) {
    this.onChange = onChange
    this.observe(document)
    scanForRoots(document, this.observe)
    for (const root of knownRoots()) this.accept(root)
    let polls = 0
    this.timer = setInterval(() => {
      guarded(() => this.check(++polls % POLLS_PER_SCAN === 0))
      if (hearsEverything()) onNeedless()
    }, POLL_MS)
    // In Node, a forgotten inspector must not keep the process alive.
    ;(this.timer as { unref?(): void }).unref?.()
  }

  /** With `thorough`, it also scans for roots, and allows for two commits that left `root.current` as it was. */
  check(thorough: boolean): void {
    if (this.isReporting) return
    const foundNew = thorough && discoverRoots(this.observe)
    const { heard } = registry()
    this.inspect(
      this.observer.takeRecords(),
      foundNew || (thorough && knownRoots().some((root) => !heard.has(root))),
    )
  }

  /** Takes a root's present state as reported. */
  accept(root: FiberRoot): void {
    this.lastCurrent.set(root, root.current)
  }

  stop(): void {
    clearInterval(this.timer)
    this.observer.disconnect()
  }

  private readonly observe = (target: Node): void => this.observer.observe(target, EVERYTHING)

  private inspect(records: MutationRecord[], suspected: boolean): void {
    for (const record of records) if (this.mayBeReacts(record)) suspected = true
    const roots = [...registry().roots].flatMap((reference) => reference.deref() ?? [])
    const swapped = roots.filter((root) => this.lastCurrent.get(root) !== root.current)
    if (swapped.length === 0 && !(suspected && roots.length > 0)) return
    for (const root of swapped) this.accept(root)
    this.isReporting = true
    this.onChange(swapped)
    this.isReporting = false
    // The listeners' own marks on the DOM are no news.
    this.observer.takeRecords()
  }

  private mayBeReacts({ type, target, addedNodes }: MutationRecord): boolean {
    if (type === 'attributes') {
      // An animation that writes styles on each frame does not give the element new props.
      const props = propsOfDom(target)
      if (typeof props !== 'object' || this.lastProps.get(target)?.deref() === props) return false
      this.lastProps.set(target, new WeakRef(props!))
      return true
    }
    noticeContainer(target)
    for (const node of addedNodes) {
      if (node.nodeType === 1 && !(node as Element).hasAttribute(UI_ATTRIBUTE))
        scanForRoots(node, this.observe)
    }
    return true
  }
}
