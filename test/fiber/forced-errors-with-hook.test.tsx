import '../../src/install.ts'
import { ErrorBoundary as SentryBoundary } from '@sentry/react'
import { Component, StrictMode, type ReactNode } from 'react'
import { ErrorBoundary } from 'react-error-boundary'
import { createMemoryRouter, RouterProvider } from 'react-router'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { listProblems } from '../../src/backend/problems/problem-list.ts'
import { connect } from '../backend/connect.ts'
import { render } from '../backend/render.ts'

const reported = vi.fn()
const Widget = () => <p>fine</p>
const Failed = ({ reset }: { reset?: () => void }) => <button onClick={reset}>failed</button>

function boundary(initial: any, derive?: (error: unknown) => object, didCatch?: (self: any) => void) {
  class Boundary extends Component<{ children: ReactNode }, any> {
    override state = initial
    override shouldComponentUpdate = (_: unknown, next: any) => !!next?.bad
    override componentDidCatch() {
      reported()
      didCatch?.(this)
    }
    override render() {
      const reset = () => this.setState({ bad: false }, () => this.forceUpdate())
      return this.state?.bad ? <Failed reset={reset} /> : this.props.children
    }
  }
  if (derive) Object.assign(Boundary, { getDerivedStateFromError: derive })
  return (content: ReactNode) => <Boundary>{content}</Boundary>
}

/** One whose state after a reset is not what it was before the error. */
function resettingTo(
  afterReset: object,
  derive: (error: unknown) => object,
  isDown: (state: any) => boolean,
) {
  class Boundary extends Component<{ children: ReactNode }, any> {
    override state = { errors: [], phase: 'idle' }
    static getDerivedStateFromError = derive
    override componentDidCatch = reported
    override render() {
      return isDown(this.state) ? <Failed reset={() => this.setState(afterReset)} /> : this.props.children
    }
  }
  return (content: ReactNode) => <Boundary>{content}</Boundary>
}

const SHAPES: Record<string, (content: ReactNode) => ReactNode> = {
  'sets state in componentDidCatch too': boundary(
    { bad: false, count: 0 },
    () => ({ bad: true }),
    (self) => self.setState({ count: self.state.count + 1 }),
  ),
  'lacks the key at first': boundary({}, (error) => ({ bad: error })),
  'has no state at first': boundary(null, () => ({ bad: true })),
  'has only componentDidCatch': boundary({ bad: false }, undefined, (self) => self.setState({ bad: true })),
  'keeps a list of errors': resettingTo(
    { errors: [] },
    (error) => ({ errors: [error] }),
    ({ errors }) => errors.length > 0,
  ),
  'has a phase': resettingTo(
    { phase: 'retried' },
    () => ({ phase: 'down' }),
    ({ phase }) => phase === 'down',
  ),
  'keeps its last error': resettingTo(
    { bad: false },
    (error) => ({ bad: true, error }),
    ({ bad }) => bad,
  ),
  'is from react-error-boundary': (content) => (
    <ErrorBoundary onError={reported} fallbackRender={(props) => <Failed reset={props.resetErrorBoundary} />}>
      {content}
    </ErrorBoundary>
  ),
  'throws the error on': (content) =>
    SHAPES['is from react-error-boundary']!(<ErrorBoundary {...({} as any)}>{content}</ErrorBoundary>),
  'is from Sentry': (content) => (
    <SentryBoundary onError={reported} fallback={({ resetError }) => <Failed reset={resetError} />}>
      {content}
    </SentryBoundary>
  ),
  'is from React Router': (content) => {
    const errorElement = <Failed reset={() => void router.navigate('/')} />
    const router = createMemoryRouter([{ path: '/', element: content, errorElement }])
    return <RouterProvider router={router} onError={reported} />
  },
}

beforeEach(() => {
  reported.mockClear()
  vi.spyOn(console, 'error').mockImplementation(() => {})
})

describe.each(Object.keys(SHAPES))('a boundary that %s', (shape) => {
  test('shows its fallback for one error, until it is released or resets itself', async () => {
    const { container } = render(<StrictMode>Shop {SHAPES[shape]!(<Widget />)}</StrictMode>)
    const panel = connect(container)
    const state = async () => {
      const { forced, problems } = await panel.status()
      const errors = Math.max(problems.errors, listProblems(panel.session.scope()).length)
      return `${container.textContent}, ${forced.error} forced, ${errors} errors`
    }
    async function force() {
      await panel.view({ query: 'Widget' })
      await panel.request('forceFallbacks', { kind: 'error', subject: { of: 'matches' } })
      await expect.poll(state).toBe('Shop failed, 1 forced, 0 errors')
    }

    await force()
    expect(reported).toHaveBeenCalledTimes(1)
    await panel.request('forceFallbacks', { kind: 'error', subject: null })
    await expect.poll(state).toBe('Shop fine, 0 forced, 0 errors')

    await force()
    container.querySelector('button')!.click()
    await expect.poll(state).toBe('Shop fine, 0 forced, 0 errors')
    expect(reported).toHaveBeenCalledTimes(2)
  })
})
