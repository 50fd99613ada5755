import type { ReactElement } from 'react'
// @ts-expect-error The installed types are React 19's, which dropped both.
import { render as renderInto, unmountComponentAtNode } from 'react-dom'
import type { Mounted } from './mount.ts'

export function mount(element: ReactElement, container: Element = document.querySelector('#root')!): Mounted {
  const render = (next: ReactElement) => void renderInto(next, container)
  render(element)
  return { render, unmount: () => void unmountComponentAtNode(container) }
}
