import { Fragment, type ReactNode } from 'react'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'

/** Components mount, and names are recovered, while the query stays the same. */
const POLL_MS = 2000

interface Props {
  /** A query that matches nothing. */
  query: string
  /** The start of a button's title, which goes on with the corrected query. */
  action: string
  onPick: (query: string) => void
}

export function NearNames({ query, action, onPick }: Props): ReactNode {
  const near = useRemote(usePageLink(), 'nearNames', { query }, POLL_MS)
  if (!near?.length) return null
  return (
    <p className="muted">
      Did you mean{' '}
      {near.map(({ name, query: corrected }, index) => (
        <Fragment key={corrected}>
          {index > 0 && (index === near.length - 1 ? ' or ' : ', ')}
          <button
            type="button"
            className="link"
            title={`${action} ${corrected}`}
            onClick={() => onPick(corrected)}
          >
            {name}
          </button>
        </Fragment>
      ))}
      ?
    </p>
  )
}
