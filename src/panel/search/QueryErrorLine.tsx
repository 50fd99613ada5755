import type { ReactNode } from 'react'
import type { QueryErrorInfo } from '../../bridge/replies.ts'

const CONTEXT = 14

/** A query's error, with its position marked in an excerpt. */
export function QueryErrorLine({
  id,
  text,
  error,
}: {
  id?: string
  text: string
  error: NonNullable<QueryErrorInfo>
}): ReactNode {
  const { position, message } = error
  return (
    <p className="fault" id={id} role="alert" data-unfinished={position >= text.length || undefined}>
      <code aria-hidden>
        {position > CONTEXT && '…'}
        {text.slice(Math.max(0, position - CONTEXT), position)}
        <mark>{text[position] ?? ' '}</mark>
        {text.slice(position + 1, position + 6)}
      </code>{' '}
      {message}
    </p>
  )
}
