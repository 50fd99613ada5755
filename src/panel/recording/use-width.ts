import { useLayoutEffect, useRef, useState, type RefObject } from 'react'

/** The width of an element, in steps, so that a drag does not ask the page anew at each pixel. */
export function useWidth(step: number): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null)
  const [width, setWidth] = useState(0)
  useLayoutEffect(() => {
    const measure = (): void => setWidth(Math.floor((element.current?.clientWidth ?? 0) / step) * step)
    const observer = new ResizeObserver(measure)
    observer.observe(element.current!)
    measure()
    return () => observer.disconnect()
  }, [step])
  return [element, width]
}
