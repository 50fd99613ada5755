import { expect, onTestFinished, test, vi } from 'vitest'
import { connect } from './connect.ts'
import { render } from './render.ts'

const Cell = () => null
const table = (length: number) => Array.from({ length }, (_, key) => <Cell key={key} />)

test.each(['', ':like(cell)', 'Cell[id]'])(
  'a panel that closes amid the search "%s" leaves no timer',
  async (query) => {
    const { container, rerender } = render(table(5000))
    vi.useFakeTimers({
      toFake: [
        'setTimeout',
        'clearTimeout',
        'setInterval',
        'clearInterval',
        'requestAnimationFrame',
        'cancelAnimationFrame',
      ],
    })
    onTestFinished(() => void vi.useRealTimers())
    const panel = connect(container)
    await panel.view({ query })
    await panel.rows()
    await panel.status()
    rerender(table(5001))
    expect(vi.getTimerCount()).toBeGreaterThan(0)

    panel.backend.dispose()
    expect(vi.getTimerCount()).toBe(0)
  },
)
