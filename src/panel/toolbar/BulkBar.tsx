import type { ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { grouped, plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { iconOf } from '../widgets/IconButton.tsx'
import { EFFECT_BUTTONS } from './effects.ts'
import { ForceMenu } from './FallbackButtons.tsx'
import type { BulkScope } from './use-bulk-scope.ts'

interface Props extends BulkScope {
  status: Status
  /** How a lone word was read. */
  note: ReactNode
}

/** The buttons that act on all matches, or on the selected rows. They are below the rows, so that none moves when they appear. */
export function BulkBar({ status, scope, switchScope, note }: Props): ReactNode {
  const { run, outlining } = usePageLink()
  const { matches, selected, queryError, isCounting, forced } = status
  if (matches === null && selected === 0) return null

  const isOfMatches = scope === 'matches'
  const name = !isOfMatches
    ? `${grouped(selected)} selected`
    : isCounting
      ? 'all matches'
      : plural(matches ?? 0, 'match', 'matches')
  const count = !isOfMatches ? grouped(selected) : isCounting ? 'all' : grouped(matches ?? 0)
  const isOff = isOfMatches && queryError !== null
  const isForLater = isOfMatches && matches === 0

  return (
    <div
      className="bulk"
      role="group"
      aria-label="Bulk actions"
      data-searching={matches !== null || undefined}
    >
      <div className="bulk-buttons" data-long={count.length > 1 || undefined}>
        {EFFECT_BUTTONS.map(({ effect, label, icon }) => (
          <button
            key={effect}
            type="button"
            className="text-button"
            aria-label={`${label} ${name}`}
            title={
              isOff
                ? 'Finish the query first'
                : isForLater
                  ? `${label} the matches that mount later`
                  : `${label} ${name}`
            }
            disabled={isOff}
            {...outlining({ of: scope })}
            onClick={() => {
              run('addRule', { effect, subject: { of: scope } })
              run('outline', { subject: null })
            }}
          >
            {iconOf(icon)} {label} {count}
          </button>
        ))}
        {!isOff && !isForLater && <ForceMenu forced={forced} scope={scope} name={name} />}
      </div>
      {(note ?? switchScope) && (
        <div className="bulk-note">
          {note}
          {switchScope && (
            <button
              type="button"
              className="link scope"
              title="Switch between all matches and the selected rows"
              onClick={switchScope}
            >
              {isOfMatches ? `Only the ${grouped(selected)} selected` : 'All matches'}
            </button>
          )}
        </div>
      )}
    </div>
  )
}
