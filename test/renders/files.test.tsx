/* oxlint-disable react/static-components -- that mistake is made here on purpose */
import { render } from '@testing-library/react'
import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { Component, memo } from 'react'
import { expect, test } from 'vitest'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { writeChromeTrace } from '../../src/renders/files/chrome-trace.ts'
import { readRecordingFile } from '../../src/renders/files/read-file.ts'
import { writeRecordingFile } from '../../src/renders/files/write-file.ts'
import { Recorder } from '../../src/renders/capture/recorder.ts'
import { LogRecording } from '../../src/renders/recording.ts'

const Row = memo(function Row(_props: any) {
  return null
})
function Page({ step }: { step: number }) {
  const Inner = () => <Row id="below" />
  return (
    <div id="page">
      <Row id="inline" style={{ é: 1 }} />
      <Row id="real" step={step} />
      <Inner />
    </div>
  )
}

function recorded(maxBytes?: number) {
  const view = render(<Page step={0} />)
  const recorder = new Recorder(createScope(view.container), { maxBytes })
  for (let step = 1; step <= 20; step++) view.rerender(<Page step={step} />)
  recorder.discard()
  return recorder.log
}

const VERSION_1 = readFileSync('test/renders/recording-v1.json', 'utf8')
const changed = (change: (file: any) => unknown) => {
  const file = JSON.parse(VERSION_1)
  change(file)
  return JSON.stringify(file)
}

test.each([undefined, 5000])('a recording comes back whole, with a cap of %s', (maxBytes) => {
  const log = recorded(maxBytes)
  const text = writeRecordingFile(log)
  const [before, after] = [new LogRecording(log), new LogRecording(readRecordingFile(text))]
  const untimed = (recording: LogRecording) =>
    recording.renders('#page Row').map((each) => ({ ...each, selfTime: 0 }))

  expect(log.dropped > 0).toBe(maxBytes !== undefined)
  expect(untimed(after)).toEqual(untimed(before))
  expect(after.totals('Row')).toEqual({ renders: 60, avoidable: 20, remounts: 20 })
  const promisesOf = (recording: LogRecording) =>
    recording
      .findings()
      .map((each) => `${each.text} ${each.renders}`)
      .sort()
  expect(promisesOf(after)).toEqual(promisesOf(before))
  expect(writeRecordingFile(readRecordingFile(text))).toBe(text)
  expect(() => after.renders('Row[step=1]')).toThrow('[step] needs the page')
})

test.each([
  ['as it is', Buffer.from(VERSION_1)],
  ['with a byte-order mark and CRLF', Buffer.from(`\ufeff${VERSION_1.replaceAll('\n', '\r\n')}`)],
  ['as UTF-16', Buffer.from(`\ufeff${VERSION_1}`, 'utf16le')],
])('version 1 opens %s', (_, bytes) => {
  expect(new LogRecording(readRecordingFile(bytes)).print()).toContain(
    'Row rendered once for nothing: `style` is a new object at each render of Page. (src/Page.tsx:3)',
  )
})

test('on a recording from a file, each filter answers rightly or refuses', () => {
  class Base extends Component {
    override render = () => <Row />
  }
  class Sub extends Base {}
  const view = render(<Sub />)
  const recorder = new Recorder(createScope(view.container))
  view.rerender(<Sub />)
  recorder.discard()
  const recording = new LogRecording(readRecordingFile(writeRecordingFile(recorder.log)))

  expect(recording.totals(':extends(Base)').renders).toBe(1)
  expect(recording.totals(':extends(Other)').renders).toBe(0)
  for (const query of [
    'Sub:has(Row)',
    'Sub:not(:has(Row))',
    'Sub:nth(1)',
    ':text(a)',
    ':state(a)',
    ':suspended',
  ])
    expect(() => recording.totals(query), query).toThrow('needs the page')
  for (const query of [':file(src)', ':mine'])
    expect(() => recording.totals(query)).toThrow('needs source maps')
  expect(() => new LogRecording(readRecordingFile(VERSION_1)).totals(':extends(Base)')).toThrow('version 1')
})

test('a file that release 354a51f wrote opens whole, and is saved as version 2', () => {
  const released = readFileSync('test/renders/recording-v1-released.json', 'utf8')
  const saved = writeRecordingFile(readRecordingFile(released))
  const { version, commits, nodes, types } = JSON.parse(released)

  expect([version, JSON.parse(saved).version]).toEqual([1, 2])
  expect(JSON.parse(saved)).toMatchObject({ commits, nodes, types })
  for (const text of [released, saved]) {
    const recording = new LogRecording(readRecordingFile(text))
    expect(recording.renders('Row#real').map(({ causes }) => causes[0]!.after)).toEqual(['10', '11', '12'])
    expect(recording.print()).toContain('Inner was remounted 12 times')
    expect(recording.totals()).toEqual({ renders: 72, avoidable: 36, remounts: 12 })
    expect(
      recording
        .findings()
        .map(({ kind, renders }) => `${kind} ${renders}`)
        .sort(),
    ).toEqual(['defeated-memo 12', 'missing-memo 12', 'nested-definition 0', 'unstable-context 12'])
  }
})

test.each([
  ['', 'it is empty'],
  [VERSION_1.slice(0, 200), 'it is not valid JSON'],
  ['{"format":"fiberscope-rules","version":1}', '"format" is not "fiberscope-renders"'],
  [changed((file) => (file.version = 3)), 'it has format version 3'],
  [changed((file) => (file.version = 1.5)), '"version" must be a whole number from 1 to 2'],
  ['{"version":5,"dataForRoots":[],"timelineData":[]}', 'it is a React DevTools profile'],
  [changed((file) => delete file.types[0].name), '"types.0.name" is missing or wrong'],
  [changed((file) => (file.commits[0].nodes[0] = 'x')), '"commits.0.nodes" is missing or wrong'],
  [changed((file) => (file.commits[0].reasons[0] = 99)), 'it refers to reason 99'],
  [changed((file) => (file.nodes[0][1] = 1)), 'it refers to parent node 1'],
  [changed((file) => (file.commits[0].above[1] = 1)), 'not in tree order'],
  [changed((file) => file.commits[0].selfTimes.pop()), 'differ in length'],
  [new Uint8Array(100 * 1024 * 1024 + 1), 'larger than the limit of 100 MB'],
])('a bad file is refused with its cause (%#)', (source, cause) => {
  expect(() => readRecordingFile(source)).toThrow(cause)
})

test('a file with any one value replaced is refused, or can be read', () => {
  const values = fc.constantFrom(null, -1, 0, 1, 7, 0.5, 1e300, '', '__proto__', [], {}, true)
  fc.assert(
    fc.property(fc.nat(110), values, (position, value) => {
      const text = JSON.stringify(JSON.parse(VERSION_1), (_, old) => (position-- === 0 ? value : old))
      let outcome: string
      try {
        const log = readRecordingFile(text)
        outcome = `read ${new LogRecording(log).print('* *')} ${writeChromeTrace(log).commits}`
      } catch (error) {
        outcome = (error as Error).message
      }
      expect(outcome).toMatch(/^read |^Cannot read the recording: /)
    }),
    { numRuns: 400 },
  )
})

test('a Chrome trace has each render inside the one above, and no two commits overlap', () => {
  const { traceEvents } = JSON.parse(writeChromeTrace(recorded()).text)
  const events = traceEvents.filter(({ ph }: any) => ph === 'X')
  const [commit, page, inline, real] = events
  const end = ({ ts, dur }: any) => ts + dur
  const commits = events.filter(({ cat }: any) => cat === 'commit')

  expect(events).toHaveLength(20 * 6)
  expect([commit.name, page.name, page.ts, page.dur]).toEqual([
    'React render',
    '<Page>',
    commit.ts,
    commit.dur,
  ])
  expect([inline.ts > page.ts, real.ts >= end(inline), end(real) <= end(page)]).toEqual([true, true, true])
  // speedscope would make a frame of each span with other arguments.
  expect(events.filter(({ args }: any) => args)).toEqual([])
  expect(traceEvents.find(({ args }: any) => args?.id === 'real').args).toEqual({
    id: 'real',
    why: 'prop `step`: 0 → 1',
    avoidable: false,
  })
  expect(commits.every((each: any, at: number) => at === 0 || each.ts >= end(commits[at - 1]))).toBe(true)
})
