import type { KeyboardEvent } from 'react'
import { letterOf } from './letter-of.ts'

export type Shortcut = 'search' | 'pick' | 'loose' | 'hide' | 'disable' | 'undo' | 'redo'

/** Bare letters are left to the tree's type-ahead. */
const WITH_ALT: Record<string, Shortcut> = { p: 'pick', l: 'loose', h: 'hide', d: 'disable' }

export function shortcutOf(event: KeyboardEvent): Shortcut | null {
  const { key, altKey, ctrlKey, metaKey, shiftKey, target } = event
  const isTyping = (target as Element | undefined)?.localName === 'input'
  const letter = letterOf(event)
  // Ctrl with Alt is AltGr, which types a symbol.
  if (altKey) return ctrlKey || metaKey || shiftKey || !letter ? null : (WITH_ALT[letter] ?? null)
  if (!ctrlKey && !metaKey) return key === '/' && !isTyping ? 'search' : null
  if (letter === 'f') return 'search'
  if (isTyping) return null
  return letter === 'y' || (letter === 'z' && shiftKey) ? 'redo' : letter === 'z' ? 'undo' : null
}
