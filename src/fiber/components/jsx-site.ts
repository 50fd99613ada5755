import { ownValue } from '../../core/own-value.ts'
import { isServerItem, type Item } from '../internals.ts'

/** Where the JSX of a node is. The frame below the first in `stack` is the call that made the element. */
export type JsxSite = { stack: string } | { file: string; line: number; column: number }

/** Development builds alone record it: as a stack from React 19.1 on, and as the compiler's note up to 18. */
export function jsxSiteOf(item: Item): JsxSite | undefined {
  const stack = stackOf(
    isServerItem(item) ? ownValue(item.info, 'debugStack') : ownValue(item, '_debugStack'),
  )
  if (stack) return { stack }
  const source = ownValue(item, '_debugSource')
  const [file, line, column] = ['fileName', 'lineNumber', 'columnNumber'].map((key) => ownValue(source, key))
  if (typeof file !== 'string' || typeof line !== 'number') return undefined
  return { file, line, column: typeof column === 'number' ? column : 1 }
}

/** Stacks that were taken while a Server Component ran: as it began or waited, and as it made its output. */
export function stacksInside(item: Item): string[] {
  if (!isServerItem(item)) return []
  const { info, first } = item
  const next = first._debugInfo?.find((entry) => entry?.owner === info)
  const ofFirst = first._debugOwner === info && ownValue(first, '_debugStack')
  return [ownValue(info, 'debugLocation'), ownValue(next, 'debugStack'), ofFirst].flatMap(
    (error) => stackOf(error) ?? [],
  )
}

/** `stack` is the engine's own getter, and React made the error. */
function stackOf(error: unknown): string | undefined {
  try {
    const stack = error instanceof Error ? error.stack : undefined
    return typeof stack === 'string' ? stack : undefined
  } catch {
    // The page's `Error.prepareStackTrace` threw.
    return undefined
  }
}
