import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { serveRelay } from '../../extension/tab/relay.ts'
import { TabWatcher } from '../../extension/tab/tab-watcher.ts'

// The cases that a real browser cannot be made to show.

const sendMessage = vi.fn()
const runtime = {
  id: 'ours' as string | undefined,
  onMessage: { addListener: vi.fn() },
  getURL: (path: string) => `moz-extension://ours/${path}`,
}

beforeEach(() => {
  vi.useFakeTimers()
  vi.resetAllMocks()
  runtime.id = 'ours'
  vi.stubGlobal('chrome', { runtime, tabs: { sendMessage }, storage: { session: { get: async () => ({}) } } })
})

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

test('a tab is unreachable only after several unanswered attempts', async () => {
  sendMessage.mockRejectedValue(new Error('Receiving end does not exist'))
  const watcher = new TabWatcher(1)
  await vi.advanceTimersByTimeAsync(1)
  expect(watcher.read().status).toBe('connecting')
  await vi.advanceTimersByTimeAsync(1000)
  expect(watcher.read().status).toBe('unreachable')
})

test('an attempt that hangs is repeated', async () => {
  sendMessage.mockReturnValueOnce(new Promise(() => {})).mockResolvedValue(true)
  const watcher = new TabWatcher(1)
  await vi.advanceTimersByTimeAsync(5000)
  expect(watcher.read().status).toBe('connected')
})

test('a panel that outlives its extension says so, and stops polling', async () => {
  sendMessage.mockResolvedValue(true)
  const watcher = new TabWatcher(1)
  runtime.id = undefined
  await vi.advanceTimersByTimeAsync(5000)
  expect(watcher.read().status).toBe('orphaned')
  expect(vi.getTimerCount()).toBe(0)
})

test('the relay serves the panel and no content script', () => {
  const isServed = (url: string) => {
    const [onMessage, onDisconnect] = [{ addListener: vi.fn() }, { addListener() {} }]
    serveRelay({
      name: '1 viewer',
      sender: { url },
      onMessage,
      onDisconnect,
      disconnect() {},
      postMessage() {},
    } as never)
    return onMessage.addListener.mock.calls.length > 0
  }
  expect(isServed('moz-extension://ours/panel.html')).toBe(true)
  expect(isServed('https://shop.test/panel.html')).toBe(false)
})
