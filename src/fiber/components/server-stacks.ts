import { ownValue } from '../../core/own-value.ts'
import { isServerItem, type Item } from '../internals.ts'
import { stackOfError } from '../problems/messages.ts'

/** Stacks that were taken while a Server Component ran: as it began or waited, and as it made its output. */
export function stacksInside(item: Item): string[] {
  if (!isServerItem(item)) return []
  const { info, first } = item
  const next = first._debugInfo?.find((entry) => entry?.owner === info)
  const ofFirst = first._debugOwner === info && ownValue(first, '_debugStack')
  return [ownValue(info, 'debugLocation'), ownValue(next, 'debugStack'), ofFirst]
    .map((error) => (typeof error === 'object' && error ? stackOfError(error as Error) : ''))
    .filter(Boolean)
}
