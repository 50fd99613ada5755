import { act, fireEvent, render } from '@testing-library/react'
import { createContext, memo, use, useState } from 'react'
import { expect, onTestFinished, test, vi } from 'vitest'
import { setOrigins } from '../../src/fiber/components/origins.ts'
import { pageRecordingOf } from '../../src/renders/page-recording.ts'
import { connect } from './connect.ts'

const Theme = Object.assign(createContext(0), { displayName: 'Theme' })
const Kit = ({ children }: any) => children
const Label = () => <b>{use(Theme)}</b>
const Row = memo(function Row(_props: any) {
  return (
    <Kit>
      <Label />
    </Kit>
  )
})
function Page({ rows }: { rows: number }) {
  const [count, setCount] = useState(0)
  return (
    <Theme value={count}>
      <button onClick={() => setCount(count + 1)}>More</button>
      {Array.from({ length: rows }, (_, key) => (
        <Row key={key} onPick={() => {}} />
      ))}
    </Theme>
  )
}
setOrigins([
  [Kit, { file: 'node_modules/kit/index.js' }],
  [Page, { file: 'src/Page.tsx', line: 7, column: 1 }],
])

async function recorded(rows: number, clicks: number) {
  const view = render(<Page rows={rows} />)
  const panel = connect(view.container)
  const { request } = panel
  await request('record', { action: 'start' })
  const click = () => fireEvent.click(view.getByText('More'))
  for (let each = 0; each < clicks; each++) click()
  return {
    ...panel,
    click,
    setRows: (count: number) => view.rerender(<Page rows={count} />),
    summary: async () => (await request('recordingSummary', {}))!,
    table: async (column: any = 'name') =>
      (await request('recordedTypes', { column, isAscending: true, page: 0 })).types.map(
        ({ name, renders, avoidable, cause }) => `${name} ${renders} ${avoidable} ${cause}`,
      ),
    flame: async (params = {}) =>
      (await request('flameChart', { commit: 1, focus: null, selected: null, width: 400, ...params }))!,
    async importText(text: string, size = Buffer.byteLength(text)) {
      const bytes = Buffer.from(text)
      for (const [offset, end] of [
        [0, 5],
        [5, undefined],
      ] as const)
        await request('importRecording', {
          name: 'saved.json',
          size,
          offset,
          base64: bytes.subarray(offset, end).toString('base64'),
        })
    },
  }
}

test('the table, the findings and the chart follow the search and My code', async () => {
  const panel = await recorded(2, 3)
  expect(await panel.table()).toEqual([
    'Kit 6 6 new element `children`',
    'Label 6 0 context `Theme`',
    'Page 3 0 state `useState #1`',
    'Row 6 6 new function `onPick`',
  ])
  // Wide enough that no pause of the machine makes a bar too narrow to draw.
  const rowsOf = async () =>
    (await panel.flame({ width: 1e7 })).bars.map(({ name, row }) => `${name}:${row}`).join(' ')

  const told = vi.fn()
  panel.client.on('recordedTypes', told)
  await panel.view({ onlyOwnCode: true })
  expect(told).toHaveBeenCalled()
  expect(await rowsOf()).toBe('Page:0 Row:1 Row:1 Label:2 Label:2')
  expect((await panel.summary()).findings.find(({ text }) => text.includes('onPick'))).toMatchObject({
    // Without the library's Kit, as in the table.
    renders: 6,
    source: { file: 'src/Page.tsx', line: 7 },
  })

  await panel.view({ query: 'Row#1 Label' })
  panel.click()
  expect(await panel.table()).toEqual(['Label 4 0 context `Theme`'])
  expect(await rowsOf()).toBe('Label:0')
  expect(
    (await panel.summary()).findings.filter(({ isMistake, text }) => isMistake && !text.includes(' ms')),
  ).toEqual([])
})

test('a chain goes from a render to the state change that began it', async () => {
  const panel = await recorded(1, 1)
  const chainOf = async (index: number) =>
    (await panel.request('causeChain', { commit: 1, index }))!.links.map(
      ({ name, causes: [{ text, before, after }] }: any) => `${name}: ${text} ${before} ${after}`,
    )
  expect(await chainOf(3)).toEqual(['Label: context `Theme` 0 1', 'Page: state `useState #1` 0 1'])
  expect((await chainOf(2)).map((link) => link.split(':')[0])).toEqual(['Kit', 'Row', 'Page'])
  expect(await panel.request('causeChain', { commit: 9, index: 0 })).toBeNull()
})

test('the panel is sent only what it can draw, and any render can be brought into sight', async () => {
  const panel = await recorded(1000, 9)
  const { commits, bars } = await panel.request('commitStrip', { bars: 4 })
  expect([commits, bars.map(({ first, last }) => `${first}-${last}`)]).toEqual([9, ['1-4', '5-8', '9-9']])

  const chart = await panel.flame()
  expect(chart.bars.length).toBeLessThan(400)
  expect(chart.bars.reduce((sum, { row, count }) => sum + (row === 1 ? count : 0), 0)).toBe(1000)
  expect((await panel.flame({ selected: 1502 })).bars).toContainEqual(
    expect.objectContaining({ index: 1502, count: 1, name: 'Kit' }),
  )
})

test('rows show their counts until the recording is cleared', async () => {
  const panel = await recorded(1, 2)
  expect((await panel.row('Row#0')).renders).toEqual({ count: 2, avoidable: 2 })
  await panel.view({ query: ':avoidable' })
  expect((await panel.status()).matches).toBe(2)

  await panel.request('record', { action: 'clear' })
  expect((await panel.status()).matches).toBe(0)
  expect(await panel.request('recordingSummary', {})).toBeNull()
})

test('an import takes the place of what is shown, unless it is bad', async () => {
  const panel = await recorded(1, 1)
  const { text } = await panel.request('exportRecording', { format: 'json' })
  panel.click()

  await expect(panel.importText(text.slice(0, -9))).rejects.toThrow(
    'Cannot read the recording: it is not valid JSON',
  )
  await expect(panel.importText(text, 2e8)).rejects.toThrow('larger than the limit of 100 MB')
  expect(await panel.summary()).toMatchObject({ renders: 8, fileName: null })
  expect((await panel.request('recordingState', {})).state).toBe('recording')

  await panel.importText(text)
  await panel.view({ query: 'Row[onPick], Page' })
  expect(await panel.summary()).toMatchObject({
    renders: 1,
    fileName: 'saved.json',
    notes: [expect.stringContaining('[onPick]')],
  })
})

test('every figure is under the same filters', async () => {
  const panel = await recorded(1, 1)
  panel.setRows(2)
  await panel.view({ query: 'Row#1' })
  const { commits, bars } = await panel.request('commitStrip', { bars: 4 })
  expect([commits, bars[0]!.ordinal, (await panel.flame({ commit: null })).ordinal]).toEqual([1, 1, 1])

  await panel.view({ query: 'Row' })
  const { renders, findings } = await panel.summary()
  expect([renders, findings.find(({ text }) => text.includes('onPick'))!.renders]).toEqual([3, 2])
})

test('a baseline that cannot answer the search is left out', async () => {
  const panel = await recorded(1, 2)
  await panel.request('setBaseline', { isKept: true })
  await panel.request('record', { action: 'start' })
  panel.click()
  await panel.view({ query: 'Row[onPick]' })

  const { baseline, findings, notes } = await panel.summary()
  expect([baseline, findings[0]!.isNew]).toEqual([null, null])
  expect(notes).toContainEqual(expect.stringContaining('The baseline is left out'))
  await panel.request('setBaseline', { isKept: false })
})

test('a search without findings does not say that the recording has none', async () => {
  const panel = await recorded(1, 2)
  await panel.view({ query: 'Label' })
  expect((await panel.summary()).coverage).toMatch(/^No findings for this search\./)
})

test('a selected render that is too small for a bar is shown among its siblings', async () => {
  const clock = vi.spyOn(performance, 'now').mockReturnValue(1)
  onTestFinished(() => clock.mockRestore())
  const Cell = () => null
  const Line = () => [1, 2].map((key) => <Cell key={key} />)
  const Sheet = () => Array.from({ length: 12 }, (_, key) => <Line key={key} />)
  const view = render(<Sheet />)
  const { request } = connect(view.container)
  await request('record', { action: 'start' })
  view.rerender(<Sheet />)

  const chart = await request('flameChart', { commit: 1, focus: null, selected: 3, width: 400 })
  expect(chart!.bars.map(({ name }) => name)).toEqual(['Sheet', 'Line', 'Cell', 'Cell'])
})

test('a recording is shown against the baseline, until that is removed', async () => {
  const panel = await recorded(1, 2)
  expect(await panel.request('setBaseline', { isKept: true })).toBe(true)
  expect((await panel.summary()).baseline).toBeNull()
  await panel.request('record', { action: 'start' })
  panel.click()

  const { renders, baseline, findings } = await panel.summary()
  expect([baseline!.renders, renders, findings.find(({ text }) => text.includes('onPick'))!.isNew]).toEqual([
    8,
    4,
    false,
  ])
  await panel.request('setBaseline', { isKept: false })
  expect([(await panel.summary()).baseline, sessionStorage.getItem('fiberscope.baseline')]).toEqual([
    null,
    null,
  ])
})

test('a recording stops soon after the last panel has closed', async () => {
  const panel = await recorded(1, 1)
  const { recorder } = pageRecordingOf(panel.session.scope)
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  panel.backend.dispose()
  expect(recorder!.isRecording).toBe(true)
  act(() => void vi.advanceTimersByTime(3000))
  expect(recorder!.isRecording).toBe(false)
})
