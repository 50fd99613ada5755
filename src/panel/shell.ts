import type { ReactNode } from 'react'
import type { SourceLine } from '../bridge/reply-parts.ts'

/** What the overlay or the DevTools tab adds to the panel. Keep it the same object between renders. */
export interface Shell {
  /** Without one, the panel follows the system. */
  theme?: 'light' | 'dark'
  /** Makes rows and buttons large enough for a finger. */
  isTouch?: boolean
  /** Controls for the end of the toolbar. */
  toolbar?: ReactNode
  /** Controls for the end of the view options. */
  options?: ReactNode
  /** Controls below the list of rules. */
  rulesFooter?: ReactNode
  /** Shows a node's element in the browser's own inspector. A rejection is shown to the user. */
  revealElement?: (handle: number) => Promise<void>
  /** Opens a source location. A rejection is shown to the user. */
  openSource?: (source: SourceLine) => void | Promise<void>
}
