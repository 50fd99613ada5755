import { composedParent, isDomNode, rootOfContainer, UI_ATTRIBUTE } from '../dom/dom-links.ts'
import { chainHook, domRenderers, registry, rememberRoot } from './global-hook.ts'
import type { FiberRoot } from '../internals.ts'

/** How many copies of React DOM had marked the document at the last scan. */
let copiesAtScan = -1

export function containerOf(root: FiberRoot): Node | null {
  return isDomNode(root.containerInfo) ? root.containerInfo : null
}

export function isEmptyRoot(root: FiberRoot): boolean {
  return root.current.child === null
}

/** The roots seen so far that render something, in document order. Other renderers' come last. */
export function knownRoots(): FiberRoot[] {
  const roots = [...registry().roots].flatMap((reference) => reference.deref() ?? [])
  const mounted = roots.filter((root) => root.current.child !== null)
  if (mounted.length < 2) return mounted
  const paths = new Map(mounted.map((root) => [root, pathTo(containerOf(root))]))
  return mounted.sort((a, b) => comparePaths(paths.get(a)!, paths.get(b)!))
}

/** Whether every commit on the page reaches the hook, so that the DOM need not be searched or watched. */
export function hookCoversAllRoots(): boolean {
  return (
    chainHook() && domRenderers().length > 0 && registry().unheard === 0 && copiesAtScan === copiesOfReact()
  )
}

/** Whether there are roots, and each known one reports to the hook. */
export function hookCoversKnownRoots(): boolean {
  return registry().unheard === 0 && knownRoots().length > 0
}

/** Scans the document for roots unless the hook has them all. Returns whether any is new. */
export function discoverRoots(onShadowRoot?: (shadow: ShadowRoot) => void): boolean {
  if (typeof document === 'undefined') return false
  // React calls the hook after the layout effects of a root's first commit, and one of those may be the caller.
  if (hookCoversAllRoots() && knownRoots().length > 0) return false
  copiesAtScan = copiesOfReact()
  return scanForRoots(document, onShadowRoot)
}

/** Looks for containers at and below a node, in open shadow roots too. Returns whether any is new. */
export function scanForRoots(start: Node, onShadowRoot?: (shadow: ShadowRoot) => void): boolean {
  let foundNew = false
  for (let pending = [start], top; (top = pending.pop());) {
    const walker = (top.ownerDocument ?? (top as Document)).createTreeWalker(top, 1)
    for (let node: Node | null = top; node; node = walker.nextNode()) {
      if (noticeContainer(node)) foundNew = true
      const shadow = (node as Element).shadowRoot
      if (shadow?.nodeType === 11 && !(node as Element).hasAttribute(UI_ATTRIBUTE)) {
        pending.push(shadow)
        onShadowRoot?.(shadow)
      }
    }
  }
  return foundNew
}

/** Looks in a place that a scan of the document misses: a frame, a closed shadow root, a detached element. */
export function scanIfOutside(node: Node | undefined): void {
  if (node && !document.contains(node)) scanForRoots(node)
}

export function noticeContainer(node: Node): boolean {
  const root = rootOfContainer(node)
  if (!root || !rememberRoot(root)) return false
  registry().watch?.adopt(root)
  return true
}

function copiesOfReact(): number {
  return Object.keys(document).filter((key) => key.startsWith('_reactListening')).length
}

/** From the document down. `compareDocumentPosition` alone cannot order nodes across shadow roots. */
function pathTo(node: Node | null): Node[] {
  const path: Node[] = []
  for (; node; node = composedParent(node)) path.push(node)
  return path.reverse()
}

function comparePaths(a: Node[], b: Node[]): number {
  if (a[0] !== b[0]) return Number(b[0]?.nodeType === 9) - Number(a[0]?.nodeType === 9)
  const fork = a.findIndex((node, index) => node !== b[index])
  const [left, right] = [a[fork], b[fork]]
  if (!left || !right) return a.length - b.length
  if (left.nodeType === 11 || right.nodeType === 11) return left.nodeType === 11 ? -1 : 1
  return left.compareDocumentPosition(right) & 4 ? -1 : 1
}
