import { ownValue } from '../../core/own-value.ts'
import { isServerItem, type Item } from '../internals.ts'
import { stackOfError } from '../problems/messages.ts'
import { elementIn } from './elements.ts'

/** Stacks that were taken while a Server Component ran: as it began or waited, and as it made its output. */
export function stacksInside(item: Item): string[] {
  if (!isServerItem(item)) return []
  const { info, first } = item
  const next = first._debugInfo?.find((entry) => entry?.owner === info)
  const ofFirst = first._debugOwner === info && ownValue(first, '_debugStack')
  // The fiber's stack is from when it mounted, and the server's code may have changed since.
  const children = ownValue(first.memoizedProps, 'children')
  const child = (Array.isArray(children) ? [0, 1, 2].map((index) => ownValue(children, index)) : [children])
    .map(elementIn)
    .find((each) => ownValue(each, '_owner') === info)
  return [
    ownValue(info, 'debugLocation'),
    ownValue(next, 'debugStack'),
    ownValue(child, '_debugStack'),
    ofFirst,
  ]
    .map((error) => (typeof error === 'object' && error ? stackOfError(error as Error) : ''))
    .filter(Boolean)
}
