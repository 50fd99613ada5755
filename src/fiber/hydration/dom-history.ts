// What happened to the server's DOM: scripts that changed it before hydration, and what a commit removed.

export interface AttributeChange {
  /** The value before the first change. */
  original: string | null
  /** How many hydrating commits came before it. */
  epoch: number
}

export type ChildrenOf = (parent: Node) => Node[]

export class DomHistory {
  epoch = 0

  readonly #attributes = new WeakMap<Node, Map<string, AttributeChange>>()
  readonly #scripted = new WeakSet<Node>()
  readonly #lastChanges = new WeakMap<Node, number>()
  readonly #observer: MutationObserver
  #isParsing = document.readyState === 'loading'

  /** It stops observing at the first change after `isNeeded` turns false. */
  constructor(isNeeded: () => boolean) {
    this.#observer = new MutationObserver((records) => {
      // While the parser runs, only the records that come as a script ends are known not to be the parser's.
      this.#note(records, !this.#isParsing || document.currentScript !== null)
      this.#isParsing = document.readyState === 'loading'
      if (!isNeeded()) this.stop()
    })
  }

  observe(target: Node): void {
    this.#observer.observe(target, {
      subtree: true,
      childList: true,
      characterData: true,
      attributeOldValue: true,
    })
  }

  stop(): void {
    this.#observer.disconnect()
  }

  changesOf(element: Node): ReadonlyMap<string, AttributeChange> | undefined {
    return this.#attributes.get(element)
  }

  /** Whether a script inserted the node, or changed its text. */
  isScripted(node: Node): boolean {
    return this.#scripted.has(node)
  }

  /** Whether a script changed an element's attributes, children or text in an epoch or later. */
  hasChangedSince(element: Node, epoch: number): boolean {
    return (this.#lastChanges.get(element) ?? -1) >= epoch
  }

  /** Call it as a root is created, so that earlier changes in this task are not taken for React's. */
  flush(): void {
    this.#note(this.#observer.takeRecords(), !this.#isParsing)
  }

  /** Call it in a commit. It undoes the commit's insertions and removals, in copies of the child lists. */
  beforeCommit(): { childrenOf: ChildrenOf; parentOf: (node: Node) => Node | null } {
    const records = this.#observer.takeRecords()
    this.#note(records, false)
    const byParent = new Map<Node, MutationRecord[]>()
    const parents = new Map<Node, Node>()
    for (const record of records) {
      if (record.type !== 'childList') continue
      if (!byParent.get(record.target)?.push(record)) byParent.set(record.target, [record])
      for (const node of record.removedNodes) parents.set(node, record.target)
    }
    return {
      parentOf: (node) => parents.get(node) ?? node.parentNode,
      childrenOf: (parent) => undo(childNodesOf(parent), byParent.get(parent) ?? []),
    }
  }

  #note(records: MutationRecord[], isByScript: boolean): void {
    for (const { type, target, attributeName, oldValue, addedNodes, nextSibling } of records) {
      if (this.epoch > 0 && (isByScript || !this.#isParsing || type === 'attributes'))
        this.#lastChanges.set((type === 'characterData' && target.parentNode) || target, this.epoch)
      if (type === 'attributes') {
        const changes = this.#attributes.get(target) ?? new Map<string, AttributeChange>()
        if (!changes.has(attributeName!))
          changes.set(attributeName!, { original: oldValue, epoch: this.epoch })
        this.#attributes.set(target, changes)
      } else if (!isByScript) continue
      else if (type === 'characterData') this.#scripted.add(target)
      // React's own scripts put streamed content before a boundary's end or a placeholder.
      else if (nextSibling?.nodeValue !== '/$' && nextSibling?.nodeName !== 'TEMPLATE')
        for (const node of addedNodes) this.#scripted.add(node)
    }
  }
}

function childNodesOf(parent: Node): Node[] {
  const nodes: Node[] = []
  for (let node = parent.firstChild; node; node = node.nextSibling) nodes.push(node)
  return nodes
}

/** On a linked list, since a commit may remove thousands of siblings one by one. */
function undo(nodes: Node[], records: MutationRecord[]): Node[] {
  if (records.length === 0) return nodes
  const next = new Map<Node | null, Node | null>()
  const link = (chain: (Node | null)[]): void =>
    chain.slice(1).forEach((node, index) => next.set(chain[index]!, node))
  link([null, ...nodes, null])
  for (const { previousSibling, removedNodes, nextSibling } of records.toReversed())
    link([previousSibling, ...removedNodes, nextSibling])
  const before = new Set<Node>()
  for (let node = next.get(null); node && !before.has(node); node = next.get(node)) before.add(node)
  return [...before]
}
