/** A position in a source file. Lines and columns count from 1. */
export interface SourceLocation {
  /** Relative to the project's root where that is known, such as `src/App.tsx`. */
  file: string
  line: number
  column: number
  /** The arguments for DevTools' `openResource`, which counts from 0. */
  url?: { href: string; line: number; column: number }
}
