// @vitest-environment node
import { expect, test, vi } from 'vitest'
import { createTransportPair } from '../../src/bridge/transport.ts'

test('a message arrives later, at the other end alone', async () => {
  const [left, right] = createTransportPair()
  const [heardLeft, heardRight] = [vi.fn(), vi.fn()]
  left.on(heardLeft)
  right.on(heardRight)

  left.post('hello')
  expect(heardRight).not.toHaveBeenCalled()
  await Promise.resolve()

  expect(heardRight.mock.calls).toEqual([['hello']])
  expect(heardLeft).not.toHaveBeenCalled()
})

test('a listener that stopped hears nothing', async () => {
  const [left, right] = createTransportPair()
  const heard = vi.fn()
  right.on(heard)()

  left.post('hello')
  await Promise.resolve()

  expect(heard).not.toHaveBeenCalled()
})
