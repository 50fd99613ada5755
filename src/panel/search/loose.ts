import type { Completion } from '../../bridge/replies.ts'
import { isWord, quote } from '../../core/scanner.ts'

/** The lone word in the search box, which is read loosely. Null for any other text. */
export function looseWordOf(text: string): string | null {
  return isWord(text.trim()) ? text.trim() : null
}

export function queryOf(text: string): string {
  const word = looseWordOf(text)
  return word === null ? text : `:like(${word})`
}

/** The exact query that a loose word stands for: a name or else an id that is spelt so, in any letter case. */
export function exactQueryOf(word: string, names: readonly Completion[], ids: readonly Completion[]): string {
  const spelt = (words: readonly Completion[]): string | undefined =>
    (
      words.find(({ text }) => text === word) ??
      words.find(({ text }) => text.toLowerCase() === word.toLowerCase())
    )?.text
  const [name, id] = [spelt(names), spelt(ids)]
  return name === undefined && id !== undefined ? `#${quote(id)}` : JSON.stringify(name ?? word)
}
