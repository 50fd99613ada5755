import type { ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import { plural } from '../../core/plural.ts'

export function Renders({ renders }: { renders: NonNullable<Details['renders']> }): ReactNode {
  const { count, props, state, contexts } = renders
  const causes = Object.entries({ props, state, context: contexts }).filter(([, names]) => names.length > 0)
  return (
    <div className="section places" role="group" aria-label="Renders">
      <p>
        <span className="section-title">Renders</span>{' '}
        <span className="clipped">
          {count === 0 ? 'Not rendered again' : `Rendered again ${plural(count, 'time')}`} since the panel
          opened.
        </span>
      </p>
      {causes.map(([sort, names]) => (
        <div key={sort}>
          Last time, {sort} changed: <code>{names.join(', ')}</code>
        </div>
      ))}
      {count > 0 && causes.length === 0 && <div>Last time, no prop, state or context changed.</div>}
    </div>
  )
}
