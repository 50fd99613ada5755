import type { KeyboardEvent } from 'react'

export type Shortcut = 'search' | 'pick' | 'hide' | 'disable' | 'undo' | 'redo'

/** Bare letters are left to the tree's type-ahead. */
const WITH_ALT: Record<string, Shortcut> = { KeyP: 'pick', KeyH: 'hide', KeyD: 'disable' }

export function shortcutOf({
  key,
  code,
  altKey,
  ctrlKey,
  metaKey,
  shiftKey,
  target,
}: KeyboardEvent): Shortcut | null {
  const isTyping = target instanceof HTMLInputElement
  const letter = key.toLowerCase()
  // By `code`, since on a Mac Alt turns a letter into a symbol. Ctrl with Alt is AltGr, which types one.
  if (altKey) return ctrlKey || metaKey || shiftKey ? null : (WITH_ALT[code] ?? null)
  if (!ctrlKey && !metaKey) return key === '/' && !isTyping ? 'search' : null
  if (letter === 'f') return 'search'
  if (isTyping) return null
  return letter === 'y' || (letter === 'z' && shiftKey) ? 'redo' : letter === 'z' ? 'undo' : null
}
