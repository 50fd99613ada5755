import { fiberOfDom, nodeField } from '../../fiber/dom/dom-links.ts'
import { locate } from '../../fiber/tree/locate.ts'
import { AppMutations } from './app-mutations.ts'
import { Attachments } from './attachments.ts'

/** An app may call `normalize()` after every mutation, ours included, which would loop forever. */
const MAX_REINSERTIONS_PER_TASK = 10

/** Hides bare text by emptying its node. No CSS can reach it, and a wrapper would break React's own updates. */
export class HiddenText {
  private readonly appText = new Map<Node, string | null>()
  /** How often each node was put back in this task. */
  private readonly reinsertions = new Map<Node, number>()

  private readonly emptied = new Attachments<Node>((node) => {
    this.empty(node)
    return () => this.restore(node)
  })

  private readonly writes = new AppMutations({ characterData: true, childList: true }, (records) => {
    for (const node of new Set(records.map(({ target }) => target)))
      if (this.appText.has(node)) this.empty(node)
    this.undoNormalize(records)
  })

  set(nodes: ReadonlySet<Node>): void {
    const parents = new Set([...nodes].flatMap((node) => node.parentNode ?? []))
    this.writes.rewrite([...nodes, ...parents], () => this.emptied.setMembers(nodes))
  }

  settle(): void {
    this.writes.settle()
  }

  private empty(node: Node): void {
    this.appText.set(node, node.nodeValue)
    node.nodeValue = ''
  }

  private restore(node: Node): void {
    if (this.appText.has(node)) node.nodeValue = this.appText.get(node)!
    this.appText.delete(node)
  }

  /** `normalize()` removes an empty text node. Its text would be lost, and React would throw as it unmounts the node. */
  private undoNormalize(records: readonly MutationRecord[]): void {
    const removals = new Map<Node, MutationRecord>()
    for (const record of records) {
      const { addedNodes, removedNodes } = record
      if (addedNodes.length === 0 && removedNodes.length === 1) removals.set(removedNodes[0]!, record)
    }
    for (const [node, { target }] of [...removals].reverse()) {
      const fiber = this.appText.has(node) && !node.parentNode && fiberOfDom(node)
      if (!fiber || !locate(fiber)) continue
      Node.prototype.insertBefore.call(target, node, nextSiblingOf(node, target, removals))
      if (this.reinsertions.size === 0) setTimeout(() => this.reinsertions.clear())
      this.reinsertions.set(node, (this.reinsertions.get(node) ?? 0) + 1)
      if (this.reinsertions.get(node)! > MAX_REINSERTIONS_PER_TASK) this.restore(node)
    }
  }
}

/** The node before which a removed one belongs. If the texts on its two sides were joined, they are split again. */
function nextSiblingOf(node: Node, parent: Node, removals: ReadonlyMap<Node, MutationRecord>): Node | null {
  let joined = 0
  let follower = removals.get(node)!.nextSibling
  const passed = new Set<Node>()
  while (follower && nodeField(follower, 'parentNode') !== parent) {
    if (passed.has(follower)) return null
    passed.add(follower)
    joined += follower.nodeType === 3 ? follower.nodeValue!.length : 0
    follower = removals.get(follower)?.nextSibling ?? null
  }
  // A highlighter may since have wrapped a part of the joined text.
  let before = follower ? nodeField(follower, 'previousSibling') : nodeField(parent, 'lastChild')
  for (; before && joined > 0; before = nodeField(before, 'previousSibling')) {
    const { length } = nodeField(before, 'textContent')!
    if (length > joined) return before.nodeType === 3 ? (before as Text).splitText(length - joined) : follower
    joined -= length
    follower = before
  }
  return follower
}
