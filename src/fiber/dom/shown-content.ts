// What a node puts on the page, judged from its fibers alone: nothing here measures or reads the DOM.
import { isHost, TEXT, type Fiber, type Item } from '../internals.ts'
import { nextChild } from '../tree/children.ts'
import { isNode } from '../tree/nodes.ts'
import { STOP, visitShown } from '../tree/visit.ts'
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

/** Whether an item renders any text or visible element. */
export function hasShownContent(start: Item): boolean {
  return visitShown(start, true, (item) => {
    if (isHost(item) || item.tag === TEXT)
      return UNSHOWN_ELEMENTS.has((item as Fiber).type) ? undefined : STOP
    return dehydratedDom(item).length > 0 && !nextChild(item, null) ? STOP : true
  })
}

/** The only child node that renders something visible. Null if there are several, or text beside it. */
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
