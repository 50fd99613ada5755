import { useEffect, useState, type PointerEvent, type RefObject } from 'react'

const DOUBLE_CLICK_MS = 400

/**
 * Whether the side pane is open, and a pointer handler. If the pane would open under the pointer, it waits
 * briefly, since the click may be the first of a double click on a row.
 */
export function useSideOpen(
  isWanted: boolean,
  holder: RefObject<HTMLElement | null>,
  isWide: boolean,
  share: number,
): [boolean, (event: PointerEvent) => void] {
  const [isWaiting, setIsWaiting] = useState(false)
  useEffect(() => {
    if (!isWaiting) return undefined
    const timer = setTimeout(() => setIsWaiting(false), DOUBLE_CLICK_MS)
    return () => clearTimeout(timer)
  }, [isWaiting])

  function onPointerDown({ clientX, clientY, target }: PointerEvent): void {
    if (isWanted || !(target as Element).closest('.row')) return
    const { right, bottom, width, height } = holder.current!.getBoundingClientRect()
    setIsWaiting((isWide ? (right - clientX) / width : (bottom - clientY) / height) < share)
  }

  return [isWanted && !isWaiting, onPointerDown]
}
