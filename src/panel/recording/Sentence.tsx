import type { ReactNode } from 'react'

/** Text from the page, with what stands between backticks set as code. */
export function Sentence({ text }: { text: string }): ReactNode {
  return text
    .split(/`([^`]*)`/)
    .map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part))
}
