// What a node puts on the page, judged from its fibers alone: nothing here measures or reads the DOM.
import { isHost, TEXT, type Fiber, type Item } from '../internals.ts'
import { nextChild } from '../tree/children.ts'
import { isNode } from '../tree/nodes.ts'
import { dehydratedDom } from './host-nodes.ts'

const UNSHOWN_ELEMENTS = new Set<unknown>([
  'style',
  'script',
  'link',
  'meta',
  'title',
  'template',
  'noscript',
])

/** Whether an item is or leads to text, or to an element that can be seen. */
export function hasShownContent(start: Item): boolean {
  // Nearly always the first child has the answer, and then no stack is made.
  let later: [parent: Item, next: Item][] | undefined
  for (let item = start, parent: Item | undefined; ;) {
    const isLeaf = isHost(item) || item.tag === TEXT
    if (isLeaf && !UNSHOWN_ELEMENTS.has((item as Fiber).type)) return true
    const child = isLeaf ? null : nextChild(item, null)
    if (!child && dehydratedDom(item).length > 0) return true
    const sibling = parent && nextChild(parent, item)
    if (sibling) (later ??= []).push([parent!, sibling])
    if (child) {
      parent = item
      item = child
    } else if (later?.length) [parent, item] = later.pop()!
    else return false
  }
}

/** The node directly below that holds all which an item shows. Null if there are several, or text beside it. */
export function soleContentOf(item: Item): Item | null {
  for (let parent = item; ;) {
    let sole = nextChild(parent, null)
    if (sole && nextChild(parent, sole)) {
      let child: Item | null = sole
      for (sole = null; child; child = nextChild(parent, child)) {
        if (!hasShownContent(child)) continue
        if (sole) return null
        sole = child
      }
    }
    if (!sole || isNode(sole)) return sole
    parent = sole
  }
}
