import type { Row } from '../../bridge/replies.ts'
import type { Item } from '../../fiber/item.ts'
import { renderCountsOf } from '../../fiber/rendering/render-counts.ts'

export function rowCountsOf(node: Item): Row['renders'] {
  const { renders = 0, avoidable = 0 } = renderCountsOf(node) ?? {}
  return renders > 0 ? { count: renders, avoidable } : null
}
