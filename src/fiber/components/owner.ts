import { ownValue } from '../../core/own-value.ts'
import { definitionOf } from './component-types.ts'
import type { Fiber } from '../internals.ts'

/**
 * The component whose JSX rendered a fiber. A production build records no owner, so there it is
 * the nearest ancestor that did not receive the element through `children`.
 */
export function ownerOf(fiber: Fiber): Fiber | undefined {
  const owner = fiber._debugOwner
  if (owner !== undefined) return owner && 'tag' in owner ? owner : undefined
  const propsBelow = new Set<unknown>()
  const isBelow = (child: unknown): boolean => propsBelow.has(ownValue(child, 'props'))
  for (let each: Fiber | null = fiber; each; each = each.return) {
    // `return` may lead to either alternate.
    const props = each.alternate ? [each.memoizedProps, each.alternate.memoizedProps] : [each.memoizedProps]
    const isComponentAbove = each !== fiber && definitionOf(each)
    if (isComponentAbove && !props.flatMap((one) => ownValue(one, 'children')).some(isBelow)) return each
    for (const one of props) propsBelow.add(one)
  }
  return undefined
}
