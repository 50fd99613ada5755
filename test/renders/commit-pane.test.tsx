import { render } from '@testing-library/react'
import { useState } from 'react'
import { expect, test, vi } from 'vitest'
import type { FlameChart } from '../../src/bridge/recording.ts'
import { CommitPane } from '../../src/panel/recording/CommitPane.tsx'

vi.mock('../../src/panel/recording/Flame.tsx', () => ({ Flame: () => null, toneOf: () => 'update' }))
vi.mock('../../src/panel/recording/CauseChain.tsx', () => ({
  CauseChain: ({ position }: any) => <output>{position.index}</output>,
}))

/** Starts with render 2 selected. */
function Pane({ shown }: { shown: number[] }) {
  const [selected, select] = useState<number | null>(2)
  const facts = { commit: 1, ordinal: 1, focus: null, time: 0, duration: null, renders: shown.length }
  const chart = { ...facts, startedBy: [], bars: shown.map((index) => ({ index })) } as unknown as FlameChart
  return (
    <CommitPane
      chart={chart}
      selected={selected}
      onChange={(choice) => select(choice.selected)}
      findings={0}
      onBack={undefined}
    />
  )
}

test('the chain of a selected render goes when a search excludes it', () => {
  const view = render(<Pane shown={[0, 1, 2]} />)
  view.rerender(<Pane shown={[1, 2]} />)
  expect(view.getByRole('status').textContent).toBe('2')
  view.rerender(<Pane shown={[1]} />)
  expect(view.getByRole('status').textContent).toBe('1')
})

test('a link can still open the chain of a render that the search excludes', () => {
  const view = render(<Pane shown={[1]} />)
  view.rerender(<Pane shown={[1]} />)
  expect(view.getByRole('status').textContent).toBe('2')
})
