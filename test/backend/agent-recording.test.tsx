import { expect, onTestFinished, test, vi } from 'vitest'
import { runTool } from '../../src/backend/agents/run-tool.ts'
import { createInspector } from '../../src/index.ts'
import { createSession } from '../../src/inspector/session.ts'
import { pageRecordingOf } from '../../src/renders/page-recording.ts'
import { render } from './render.ts'

const Cell = ({ count }: { count: number }) => <i>{count}</i>

function setUp() {
  let count = 0
  const { container, rerender } = render(<Cell count={count} />)
  const session = createSession(container)
  const overlay = new AbortController()
  const inPanel = pageRecordingOf(session.scope)
  const app = createInspector({ root: container })
  onTestFinished(() => void (overlay.abort(), inPanel.show(null, null), app.dispose(), vi.useRealTimers()))
  return {
    app,
    overlay,
    inPanel,
    commit(times: number) {
      for (let time = 0; time < times; time++) rerender(<Cell count={++count} />)
    },
    record: async (action: string) =>
      (await runTool(session, 'record', { action }, overlay.signal)).text.split('\n')[0],
  }
}

test('it shows in the Renders tab, and ends with the overlay', async () => {
  const { app, overlay, inPanel, commit, record } = setUp()
  await record('start')
  commit(2)
  const { recorder } = inPanel
  expect([recorder!.log.count, app.findAll('Cell:rendered(2)').length]).toEqual([2, 1])

  overlay.abort()
  commit(3)

  expect([recorder!.isRecording, recorder!.log.count, inPanel.log]).toEqual([false, 2, null])
  expect(app.findAll('Cell:rendered')).toEqual([])
})

test('it does not start if the overlay goes during the call', async () => {
  const { overlay, inPanel, record } = setUp()
  const answer = record('start')
  overlay.abort()
  expect([await answer, inPanel.log]).toEqual(["Fiberscope's overlay is no longer on the page.", null])
})

test('it stops when the agent has gone quiet, and can still be read', async () => {
  const { commit, record } = setUp()
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true })
  await record('start')
  vi.advanceTimersByTime(9 * 60_000)
  commit(1)
  vi.advanceTimersByTime(61_000)
  commit(5)
  expect(await record('stop')).toMatch(/^1 render in 1 commit\. The recording stopped by itself/)

  await record('start')
  commit(2)
  expect(await record('stop')).toBe('2 renders in 2 commits.')
})

test.each(['stopped', 'running'])("the user's %s recording is left alone", async (state) => {
  const { overlay, inPanel, commit, record } = setUp()
  inPanel.start('panel')
  commit(1)
  if (state === 'stopped') inPanel.stop()
  const { log } = inPanel
  expect(await record('read')).toMatch(/^1 render in 1 commit\. This is the user's recording/)

  await record('start')
  commit(2)
  expect([await record('stop'), await record('read')]).toEqual(Array(2).fill('2 renders in 2 commits.'))
  overlay.abort()

  expect(inPanel.log).toBe(log)
  expect([log!.count, inPanel.recorder!.isRecording]).toEqual(state === 'stopped' ? [1, false] : [3, true])
})

test('a recording that the user starts in its place is read, and not stopped', async () => {
  const { inPanel, commit, record } = setUp()
  await record('start')
  commit(2)
  inPanel.start('panel')
  commit(1)

  expect(await record('stop')).toMatch(/^1 render.* user's recording .* still running\.$/)
  expect(inPanel.recorder!.isRecording).toBe(true)
})

test('it can be kept as a baseline, and a later one compared with it', async () => {
  const { commit, record } = setUp()
  onTestFinished(() => sessionStorage.clear())
  await record('start')
  commit(3)
  expect(await record('compare')).toContain('There is no baseline.')
  expect(await record('baseline')).toContain('Kept as the baseline. Make the change')
  await record('start')
  commit(1)
  expect(await record('compare')).toContain('Against the baseline: 3 → 1 renders')
})
