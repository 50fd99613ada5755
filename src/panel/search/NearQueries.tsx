import { Fragment, useEffect, useState, type ReactNode } from 'react'
import { plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { afterFrame } from '../panel-window.ts'
import { useRemote } from '../remote.ts'

/** Components mount, and names are recovered, while the query stays the same. */
const POLL_MS = 2000
/** Finding near queries takes several searches, which must not delay a keystroke. */
const TYPING_PAUSE_MS = 150

interface Props {
  /** A query that is malformed or matches nothing. */
  query: string
  /** A search is counted within the view, and a rule on the whole page. */
  of: 'search' | 'rule'
  onPick: (query: string) => void
}

export function NearQueries({ query, of, onPick }: Props): ReactNode {
  const [settled, setSettled] = useState<string | null>(null)
  useEffect(() => afterFrame(() => setSettled(query), TYPING_PAUSE_MS), [query])
  const params = settled === query ? { query, isSearch: of === 'search' } : null
  const near = useRemote(usePageLink(), 'nearQueries', params, POLL_MS)
  if (!params || !near?.length) return null
  return (
    <p className="muted near">
      {[...new Set(near.map(({ reason }) => reason))].join(' ')} Did you mean{' '}
      {near.map(({ query: corrected, count }, index) => (
        <Fragment key={corrected}>
          {index > 0 && (index === near.length - 1 ? ' or ' : ', ')}
          <button
            type="button"
            className="link"
            title={`${of === 'search' ? 'Search for' : 'Change the rule to'} ${corrected}`}
            onClick={() => onPick(corrected)}
          >
            {corrected}
          </button>{' '}
          ({plural(count, 'match', 'matches')})
        </Fragment>
      ))}
      ?
    </p>
  )
}
