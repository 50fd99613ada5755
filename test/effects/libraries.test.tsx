import { QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query'
import { render } from '@testing-library/react'
import { expect, test } from 'vitest'
import { record } from '../renders/record.ts'

test("the effects inside a library's hook get no finding, also before the source is read", () => {
  const client = new QueryClient()
  const queryFn = () => 1
  function Total({ turn }: { turn: number }) {
    useQuery({ queryKey: ['total'], queryFn, enabled: false })
    return turn
  }
  const page = (turn: number) => (
    <QueryClientProvider client={client}>
      <Total turn={turn} />
    </QueryClientProvider>
  )
  const view = render(page(0))
  const recording = record(view)
  for (let turn = 1; turn < 5; turn++) view.rerender(page(turn))
  expect(recording.effects('Total').length).toBeGreaterThanOrEqual(4)
  expect(recording.findings().map(({ kind }) => kind)).not.toContain('unstable-dependency')
})
