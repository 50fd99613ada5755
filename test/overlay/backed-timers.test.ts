// @vitest-environment node
import { setImmediate } from 'node:timers/promises'
import { afterEach, expect, test, vi } from 'vitest'
import { backedTimers } from '../../src/globals/backed-timers.ts'

afterEach(() => vi.useRealTimers())

const runClock = () => void vi.runAllTimers()

test.each([
  ['the clock alone', ['clock'], 1],
  ['the backup alone', ['backup'], 1],
  ['the clock, then the backup', ['clock', 'backup'], 1],
  ['the backup, then the clock', ['backup', 'clock'], 1],
  ['both, after it was cancelled', ['cancel', 'backup', 'clock'], 0],
] as const)('a timer that is run by %s', async (_, steps, calls) => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  let runBackup = () => {}
  const scheduler: any = { postTask: () => new Promise<void>((resolve) => (runBackup = resolve)) }
  const [start, cancel] = backedTimers(setTimeout, clearTimeout as any, scheduler)
  const callback = vi.fn()
  const id = start(callback, 50)

  for (const step of steps) {
    ;({ clock: runClock, backup: runBackup, cancel: () => cancel(id) })[step]()
    await setImmediate()
  }

  expect(callback).toHaveBeenCalledTimes(calls)
  expect(vi.getTimerCount()).toBe(0)
})
