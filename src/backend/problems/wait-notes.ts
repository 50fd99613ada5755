import { clip } from '../../core/clip.ts'
import { nameOf } from '../../fiber/components/names.ts'
import { originOf } from '../../fiber/components/origins.ts'
import { isDefinedByUser } from '../../fiber/jsx/my-code.ts'
import { awaitedBy } from '../../fiber/suspense/suspended.ts'
import { suspensionsAt, type Suspension } from '../../fiber/suspense/suspensions.ts'
import type { Location } from '../../fiber/tree/locate.ts'

const MAX_WAITERS = 5

/** What a suspended boundary waits for, and who in it. */
export function describeWaiting({ item, root, path }: Location): string {
  const sentences = [...new Set(suspensionsAt(root, path).map(describeSuspension))]
  const rest = sentences.length > MAX_WAITERS ? [`${sentences.length - MAX_WAITERS} more wait too.`] : []
  if (sentences.length > 0) return [...sentences.slice(0, MAX_WAITERS), ...rest].join(' ')
  const awaited = awaitedBy(item).map((reason) => clip(reason))
  return awaited.length > 0
    ? `It waits for ${awaited.join(', and ')}.`
    : 'Fiberscope did not see what suspended. It has to load before the app, on React 18 or later.'
}

function describeSuspension({ components, hasWaiter, awaited }: Suspension): string {
  const own = components.find(isDefinedByUser)
  const { file, line } = (own && originOf(own)) ?? {}
  const place = file ? ` (${clip(file)}:${line})` : ''
  const waiter = hasWaiter ? components[0]! : undefined
  if (waiter && waiter === own) return `${clip(nameOf(waiter))}${place} waits for ${awaited}.`
  const around = own ? `, in ${clip(nameOf(own))}${place}` : ''
  return `${waiter ? clip(nameOf(waiter)) : 'It'} waits for ${awaited}${around}.`
}
