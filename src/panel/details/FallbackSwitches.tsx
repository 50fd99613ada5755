import type { ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'
import { Switch } from '../widgets/Switch.tsx'

export function FallbackSwitches({ details: { suspense, errorBoundary } }: { details: Details }): ReactNode {
  const { run } = usePageLink()
  const switchFor = (boundary: Details['suspense'], label: string): ReactNode =>
    boundary && (
      <Switch
        isOn={boundary.isForced}
        onChange={(isForced) => run('forceFallback', { handle: boundary.handle, isForced })}
      >
        {label}
      </Switch>
    )
  return (
    (suspense ?? errorBoundary) && (
      <div className="section switches">
        {switchFor(suspense, 'Force the Suspense fallback')}
        {switchFor(errorBoundary, 'Force the error state')}
      </div>
    )
  )
}
