import type { ReactNode } from 'react'
import type { QueryFault } from '../../bridge/replies.ts'

const CONTEXT = 14

/** A query's error, with the place marked in an excerpt. */
export function QueryFaultLine({
  id,
  text,
  fault,
}: {
  id?: string
  text: string
  fault: NonNullable<QueryFault>
}): ReactNode {
  const { position, message } = fault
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
