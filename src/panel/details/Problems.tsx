import type { ReactNode } from 'react'
import type { Details, Status } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'
import { LEVELS } from '../toolbar/problem-levels.ts'
import { Mismatch } from './Mismatch.tsx'
import { Stack } from './Stack.tsx'

/** Above the tree: the messages that no row can show. */
export function ProblemsWithoutNode({ status }: { status: Status | undefined }): ReactNode {
  const problems = status?.problemsWithoutNode ?? []
  return (
    problems.length > 0 && (
      <div className="problem-list" role="group" aria-label="Not from a component" tabIndex={0}>
        <p className="section-title">Not from a component</p>
        <Problems problems={problems} />
      </div>
    )
  )
}

export function Problems({ problems }: Pick<Details, 'problems'>): ReactNode {
  const { run } = usePageLink()
  const firstLogged = problems.findIndex(({ isLogged }) => isLogged)
  return problems.map(({ level, headline, message, frames, mismatch }, index) => {
    const Icon = LEVELS[level === 'error' ? 0 : 1].icon
    return (
      <div key={index} className="problem" role="group" aria-label={headline} data-level={level}>
        <p className="problem-head">
          <Icon aria-hidden /> <strong>{headline}</strong>
          {index === firstLogged && (
            <button
              type="button"
              className="link"
              title="Forget all logged messages"
              onClick={({ currentTarget }) => {
                currentTarget.closest<HTMLElement>('.details')?.focus()
                run('clearProblems', {})
              }}
            >
              Clear all
            </button>
          )}
        </p>
        <p className={mismatch ? undefined : 'problem-message'}>{message}</p>
        {mismatch && <Mismatch {...mismatch} />}
        {frames.length > 0 && (
          <Stack
            label="Stack"
            entries={frames.map((frame) => ({ ...frame, name: <code>{frame.name || '(anonymous)'}</code> }))}
          />
        )}
      </div>
    )
  })
}
