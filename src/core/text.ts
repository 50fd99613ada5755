import type { TreeAdapter } from './adapter.ts'

interface Pending<T> {
  item: T
  child: T | null
  index: number
  text: string
}

/**
 * Returns a reader of all the text that an item shows.
 * It caches every item's text, so reading a whole tree is one walk. Use it for one search only.
 */
export function createTextReader<T>(adapter: TreeAdapter<T>): (item: T) => string {
  const known = new Map<T, string>()
  const stack: Pending<T>[] = []

  /** Returns the item's text if it is known; otherwise pushes the item on the stack. */
  function open(item: T): string | undefined {
    const settled = known.get(item)
    if (settled !== undefined) return settled
    const text = adapter.text?.(item)
    if (text == null) return ''
    stack.push({ item, child: null, index: 0, text })
    return undefined
  }

  return (item) => {
    let text = open(item)
    for (let top; (top = stack.at(-1));) {
      top.text += text ?? ''
      top.child = adapter.child(top.item, top.child, top.index++) ?? null
      if (top.child !== null) text = open(top.child)
      else known.set(top.item, (text = stack.pop()!.text))
    }
    return text!
  }
}

/** Makes each run of white space one space. */
export function collapseSpace(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ')
}
