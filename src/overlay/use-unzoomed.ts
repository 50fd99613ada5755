import { useLayoutEffect, useState, type RefObject } from 'react'
import { unzoom } from '../backend/page/window-size.ts'

/** Keeps an element at its true size under the page's CSS zoom. Returns the zoom of the root element. */
export function useUnzoomed(ref: RefObject<HTMLElement | null>): number {
  const [rootZoom, setRootZoom] = useState(1)
  useLayoutEffect(() => {
    const element = ref.current!
    const update = (): void => {
      unzoom(element)
      setRootZoom(document.documentElement.currentCSSZoom ?? 1)
    }
    let frame = 0
    // A new zoom changes its size. Resizing inside the observer would raise a ResizeObserver loop error in the page.
    const observer = new ResizeObserver(() => {
      cancelAnimationFrame(frame)
      frame = requestAnimationFrame(update)
    })
    observer.observe(element)
    update()
    return () => {
      observer.disconnect()
      cancelAnimationFrame(frame)
    }
  }, [ref])
  return rootZoom
}
