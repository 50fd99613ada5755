import { type ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { grouped, plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { EFFECT_BUTTONS } from './effects.ts'
import { FallbackButtons } from './FallbackButtons.tsx'
import type { BulkScope } from './use-bulk-scope.ts'

/** The buttons that act on all matches, or on the selected rows. */
export function BulkBar({
  status,
  scope,
  switchScope,
}: BulkScope & { status: Status | undefined }): ReactNode {
  const { run, outlining } = usePageLink()
  const { matches = null, selected = 0, queryError = null } = status ?? {}

  const names = {
    matches: status?.isCounting ? 'all matches' : plural(matches ?? 0, 'match', 'matches'),
    selection: `${grouped(selected)} selected`,
  }
  // With no match yet, a rule still covers those that mount later.
  const isOff = scope === 'matches' ? queryError !== null : selected === 0

  return (
    <div className="bulk" role="group" aria-label="Bulk actions">
      {EFFECT_BUTTONS.map(({ effect, label, icon: Icon }) => (
        <button
          key={effect}
          type="button"
          className="text-button"
          aria-label={`${label} ${names[scope]}`}
          title={isOff ? 'Search, or select rows, first' : `${label} ${names[scope]}`}
          disabled={isOff}
          {...outlining({ of: scope })}
          onClick={() => {
            run('addRule', { effect, subject: { of: scope } })
            run('outline', { subject: null })
          }}
        >
          <Icon aria-hidden /> {label}
        </button>
      ))}
      {status && <FallbackButtons forced={status.forced} scope={scope} name={isOff ? null : names[scope]} />}
      {switchScope && (
        <button
          type="button"
          className="link scope"
          aria-label={`Acting on ${scope === 'matches' ? 'all matches' : 'selected rows'}. Switch`}
          title="Switch between all matches and the selected rows"
          onClick={switchScope}
        >
          {scope === 'matches' ? 'all matches' : 'selected rows'}
        </button>
      )}
    </div>
  )
}
