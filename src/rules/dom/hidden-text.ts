import { AppWrites } from './app-writes.ts'
import { Attachments } from './attachments.ts'

/** Hides bare text by emptying its node. No CSS can reach it, and a wrapper would break React's own updates. */
export class HiddenText {
  private readonly appText = new Map<Node, string | null>()

  private readonly emptied = new Attachments<Node>((node) => {
    this.empty(node)
    return () => {
      node.nodeValue = this.appText.get(node)!
      this.appText.delete(node)
    }
  })

  private readonly writes = new AppWrites({ characterData: true }, (records) => {
    for (const node of new Set(records.map(({ target }) => target))) this.empty(node)
  })

  set(nodes: ReadonlySet<Node>): void {
    this.writes.rewrite(nodes, () => this.emptied.setMembers(nodes))
  }

  settle(): void {
    this.writes.settle()
  }

  private empty(node: Node): void {
    this.appText.set(node, node.nodeValue)
    node.nodeValue = ''
  }
}
