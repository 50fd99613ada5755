import type { ReactNode } from 'react'
import type { ChainStepLine } from '../../bridge/effects.ts'
import { ChainSteps } from './ChainSteps.tsx'

/** A component's latest changes of state, and why each of its effects last ran. */
export function History({ steps }: { steps: readonly ChainStepLine[] }): ReactNode {
  return (
    steps.length > 0 && (
      <div className="section" role="group" aria-label="Updates and effects">
        <span className="section-title">Latest updates and effects</span>
        <ChainSteps label="Since the panel opened" steps={steps} />
      </div>
    )
  )
}
