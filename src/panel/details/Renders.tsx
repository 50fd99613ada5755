import type { ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import { plural } from '../plural.ts'

export function Renders({ renders }: { renders: NonNullable<Details['renders']> }): ReactNode {
  const { count, props, state, contexts } = renders
  const causes = Object.entries({ props, state, context: contexts }).filter(([, names]) => names.length > 0)
  return (
    <div className="section" role="group" aria-label="Renders">
      <div className="section-title">Renders</div>
      <p>
        {count === 0 ? 'Not rendered again' : `Rendered again ${plural(count, 'time')}`} since the panel
        opened.
      </p>
      {causes.map(([sort, names]) => (
        <p key={sort}>
          Last time, {sort} changed: <code>{names.join(', ')}</code>
        </p>
      ))}
      {count > 0 && causes.length === 0 && <p>Last time, no prop, state or context changed.</p>}
    </div>
  )
}
