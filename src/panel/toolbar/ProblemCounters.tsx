import type { ReactNode } from 'react'
import { flushSync } from 'react-dom'
import type { Status } from '../../bridge/replies.ts'
import { grouped, plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { LEVELS } from './problem-levels.ts'

/** A click searches for the components that have errors, or warnings, and each further click goes to the next. */
export function ProblemCounters({ status }: { status: Status | undefined }): ReactNode {
  const { run, search } = usePageLink()
  return LEVELS.map(({ level, field, icon: Icon }) => {
    const count = status?.problems[field] ?? 0
    return (
      count > 0 && (
        <button
          key={level}
          type="button"
          className="text-button counter"
          data-level={level}
          aria-label={`${plural(count, level)}. Go to the next`}
          title={`${plural(count, level)}. Click for the next, and with Shift for the previous.`}
          onClick={({ shiftKey }) => {
            // The page has to get the search before the step.
            flushSync(() => search(`:${level}`))
            run('move', { to: shiftKey ? 'previousMatch' : 'nextMatch', mode: 'only' })
          }}
        >
          <Icon aria-hidden /> {grouped(count)}
        </button>
      )
    )
  })
}
