import { QueryClient, QueryClientProvider, useSuspenseQuery } from '@tanstack/react-query'
import { render } from '@testing-library/react'
import { Suspense } from 'react'
import { expect, test } from 'vitest'
import { createInspector } from '../../src/index.ts'
import { connect } from '../backend/connect.ts'

function Weather() {
  useSuspenseQuery({ queryKey: ['sky', 7], queryFn: () => new Promise(() => {}) })
  return null
}

test('a query of TanStack Query is named by its key, and is one wait however often it is thrown', async () => {
  const panel = connect(document.body)
  const app = createInspector()
  const recording = app.record()
  const client = new QueryClient()
  const page = () => (
    <QueryClientProvider client={client}>
      <Suspense fallback="…">
        <main>
          <Weather />
        </main>
      </Suspense>
    </QueryClientProvider>
  )
  render(page()).rerender(page())
  await panel.select('Suspense')
  expect((await panel.details()).notes).toEqual(['Suspended. Weather waits for the query ["sky", 7].'])
  expect(recording.waits()).toMatchObject([{ waiter: 'Weather', end: null }])
  app.dispose()
})
