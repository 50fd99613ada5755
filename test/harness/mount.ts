import type { ReactElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

export interface Mounted {
  render(element: ReactElement): void
  unmount(): void
}

/** Renders synchronously on any React: for 16 and 17 the bundler swaps in mount-legacy.ts. */
export function mount(element: ReactElement, container: Element = document.querySelector('#root')!): Mounted {
  const root = createRoot(container)
  const render = (next: ReactElement) => flushSync(() => root.render(next))
  render(element)
  return { render, unmount: () => root.unmount() }
}
