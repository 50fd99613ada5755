import { useEffect, useState, type PointerEvent, type RefObject } from 'react'

const DOUBLE_CLICK_MS = 400
/** About what the buttons below the tree take. */
const BUTTONS_HEIGHT = 100

/**
 * Selecting a row brings up the details and the buttons. If they would appear under the pointer they wait briefly,
 * since the click may be the first of a double click. Returns whether they are waiting, and a pointer handler.
 */
export function useDoubleClickWait(
  hasSelection: boolean,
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
    if (hasSelection || !(target as Element).closest('.row')) return
    const { right, bottom, width, height } = holder.current!.getBoundingClientRect()
    const covered = BUTTONS_HEIGHT + (isWide ? 0 : height * share)
    setIsWaiting(bottom - clientY < covered || (isWide && right - clientX < width * share))
  }

  return [isWaiting, onPointerDown]
}
