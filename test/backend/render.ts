import type { ReactNode } from 'react'
import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { loadReact } from '../fiber/reacts.ts'

// Testing Library's React loads before any test, and so before the hook.
installHook()
const { mount } = loadReact(19, 'development', { onlyDom: true })

/** Renders with a React whose commits reach the hook, so that the backend takes its short cuts. */
export function render(element: ReactNode) {
  const { container, render: rerender, unmount } = mount(element)
  return { container, rerender, unmount }
}
