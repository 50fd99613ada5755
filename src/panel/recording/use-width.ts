import { useLayoutEffect, useRef, useState, type RefObject } from 'react'
import { observeSize } from '../panel-window.ts'

/** The width of an element, in steps, so that a drag does not send a request at each pixel. */
export function useWidth(step: number): [RefObject<HTMLDivElement | null>, number] {
  const element = useRef<HTMLDivElement>(null)
  const [width, setWidth] = useState(0)
  useLayoutEffect(() => {
    const measure = (): void => setWidth(Math.floor((element.current?.clientWidth ?? 0) / step) * step)
    return observeSize(element.current!, measure)
  }, [step])
  return [element, width]
}
