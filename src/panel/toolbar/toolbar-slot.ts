import { createContext, use, type ReactNode } from 'react'
import { createPortal } from 'react-dom'

/** The free part of the tabs' row. */
export const ToolbarSlot = createContext<HTMLElement | null>(null)

/** Puts a view's controls beside the tabs, so that they need no row of their own. */
export function InToolbar({ children }: { children: ReactNode }): ReactNode {
  const slot = use(ToolbarSlot)
  return slot && createPortal(children, slot)
}
