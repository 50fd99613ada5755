/** @jsxRuntime classic */
import { setTimeout as sleep } from 'node:timers/promises'
import type { ReactNode } from 'react'
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from 'vitest'
import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { activePatches } from '../../src/fiber/patches.ts'
import { createInspector, type Recording } from '../../src/index.ts'
import { readRecordingFile } from '../../src/renders/files/read-file.ts'
import { writeRecordingFile } from '../../src/renders/files/write-file.ts'
import { Recorder } from '../../src/renders/capture/recorder.ts'
import { LogRecording } from '../../src/renders/recording.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { connect } from '../backend/connect.ts'
import { forgetHook, loadReact, newContainer } from '../fiber/reacts.ts'

let React: typeof import('react')

/** Data that a test releases. */
function gate() {
  let open = () => {}
  let isOpen = false
  const promise = new Promise<void>((resolve) => (open = resolve)).then(() => void (isOpen = true))
  function read() {
    if (!isOpen) throw promise
  }
  return { promise, open, read }
}

type Gate = ReturnType<typeof gate>
type Props = { data: Gate; children?: ReactNode }

const User = ({ data, children = 'user' }: Props) => (data.read(), children)
const Posts = ({ data, children = 'posts' }: Props) => (data.read(), children)
const Shell = ({ children }: { children: ReactNode }) => <main>{children}</main>

const VARIANTS = ([18, 19] as const).flatMap((version) =>
  (['development', 'production'] as const).flatMap((build) =>
    [true, false].map((hasHook) => ({ version, build, hasHook })),
  ),
)

describe.each(VARIANTS)('React $version, $build, hook $hasHook', ({ version, build, hasHook }) => {
  let kit: ReturnType<typeof loadReact>
  let app: ReturnType<typeof createInspector>
  beforeAll(() => {
    forgetHook()
    if (hasHook) installHook()
    kit = loadReact(version, build)
    React = kit.React
  })
  afterEach(() => app?.dispose())
  afterAll(forgetHook)

  const record = () => (app = createInspector()).record()
  const summary = (recording: Recording, query?: string) =>
    recording.waits(query).map(({ id, waiter, end }) => `${id} ${waiter} ${end === null ? 'waits' : 'done'}`)
  const shown = (text: string) => expect.poll(() => document.body.textContent).toContain(text)
  async function release(data: Gate) {
    await sleep(25)
    data.open()
  }

  test('a wait that begins when another ends is a waterfall', async () => {
    const [user, posts] = [gate(), gate()]
    const Feed = () => (
      <React.Suspense key="feed" fallback="…">
        <Posts data={posts} />
      </React.Suspense>
    )
    const recording = record()
    kit.mount(
      <Shell>
        <React.Suspense key="page" fallback="…">
          <User data={user}>
            <Feed />
          </User>
        </React.Suspense>
      </Shell>,
    )
    expect(summary(recording)).toEqual(['page User waits'])
    await release(user)
    await expect.poll(() => summary(recording)).toEqual(['page User done', 'feed Posts waits'])
    await release(posts)
    await shown('posts')
    expect(summary(recording)).toEqual(['page User done', 'feed Posts done'])
    expect(summary(recording, 'Posts')).toEqual(['feed Posts done'])
    expect(summary(recording, 'Shell > Suspense')).toEqual(['page User done'])
    const [first, second] = recording.waits()
    expect(second!.start).toBeGreaterThanOrEqual(first!.end!)
    expect(recording.findings()).toMatchObject([
      {
        kind: 'waterfall',
        name: 'Posts',
        text: expect.stringMatching(/^`Posts` began to wait.*`User`.*may depend on the first/),
        time: Math.min(first!.end! - first!.start, second!.end! - second!.start),
      },
    ])
    expect(recording.print()).toMatch(/2 Suspense waits:\n {2}User: .*for a promise.*\n {4}Posts: /)
    recording.stop()
    expect(activePatches()).not.toContain('get')
  })

  test('a second wait behind the same fallback has that fallback', async () => {
    const [user, posts] = [gate(), gate()]
    const recording = record()
    kit.mount(
      <React.Suspense key="page" fallback="…">
        <User data={user}>
          <Posts data={posts} />
        </User>
      </React.Suspense>,
    )
    await release(user)
    await expect.poll(() => summary(recording)).toEqual(['page User done', 'page Posts waits'])
    expect(recording.print()).not.toContain('no fallback')
  })

  test('a wait that a later update starts is no waterfall, though the fallback still shows', async () => {
    const [first, second, slow] = [gate(), gate(), gate()]
    const page = (data: Gate) => (
      <React.Suspense key="page" fallback="…">
        <User data={data} />
        <Posts data={slow} />
      </React.Suspense>
    )
    const recording = record()
    const mounted = kit.mount(page(first))
    await release(first)
    await expect.poll(() => summary(recording)).toContain('page User done')
    await sleep(60)
    mounted.render(page(second))
    await release(second)
    slow.open()
    await shown('posts')
    expect(summary(recording, 'User')).toHaveLength(2)
    expect(recording.findings().map(({ kind }) => kind)).not.toContain('waterfall')
  })

  if (version === 19)
    test('a promise that is rendered as a child is not called lazy code', () => {
      const recording = record()
      kit.mount(
        <React.Suspense>
          <p>{new Promise<string>(() => {})}</p>
        </React.Suspense>,
      )
      expect(recording.print()).toContain('for a promise rendered as a child')
    })

  test('waits side by side are no waterfall', async () => {
    const [user, posts] = [gate(), gate()]
    const recording = record()
    kit.mount(
      <React.Suspense key="page" fallback="…">
        <User data={user} />
        <Posts data={posts} />
      </React.Suspense>,
    )
    await expect.poll(() => summary(recording)).toEqual(['page User waits', 'page Posts waits'])
    await release(user)
    await release(posts)
    await shown('posts')
    expect(summary(recording)).toEqual(['page User done', 'page Posts done'])
    expect(recording.findings()).toEqual([])
  })

  test('nor is a promise that the first waiter had been given already', async () => {
    const [user, posts] = [gate(), gate()]
    const recording = record()
    kit.mount(
      <React.Suspense fallback="…">
        <User data={user}>
          <Posts data={posts} />
        </User>
      </React.Suspense>,
    )
    await release(user)
    await expect.poll(() => recording.waits()).toHaveLength(2)
    await release(posts)
    await shown('posts')
    expect(recording.findings()).toEqual([])
  })

  test('a transition waits with no fallback, and a lazy component is named once it has loaded', async () => {
    const code = gate()
    const Chart = () => 'chart'
    const Lazy = React.lazy(() => code.promise.then(() => ({ default: Chart })))
    let show: (isShown: boolean) => void = () => {}
    function Tabs() {
      const [isShown, setIsShown] = React.useState(false)
      React.useLayoutEffect(() => void (show = setIsShown), [])
      return (
        <React.Suspense key="tab" fallback="…">
          {isShown ? <Lazy /> : 'home'}
        </React.Suspense>
      )
    }
    kit.mount(<Tabs />)
    const recording = record()
    React.startTransition(() => show(true))
    await expect.poll(() => summary(recording)).toEqual(['tab null waits'])
    expect(document.body.textContent).toBe('home')
    code.open()
    await shown('chart')
    expect(summary(recording)).toEqual(['tab Chart done'])
    expect(recording.print()).toContain('for the code of a lazy component, with no fallback')
  })

  test('a wait ends when its boundary is removed, and one outside the scope is left out', async () => {
    const waiting = (
      <React.Suspense key="gone" fallback="…">
        <User data={gate()} />
      </React.Suspense>
    )
    const container = newContainer()
    const recording = (app = createInspector({ root: container })).record()
    kit.mount(waiting)
    const page = kit.mount(<Shell>{waiting}</Shell>, container)
    await expect.poll(() => summary(recording)).toEqual(['gone User waits'])
    await sleep(20)
    page.render(<Shell>none</Shell>)
    expect(summary(recording)).toEqual(['gone User done'])
  })

  test('a saved recording has the same waits and findings', async () => {
    const [user, posts] = [gate(), gate()]
    const Page = () => (user.read(), posts.read(), 'page')
    const recorder = new Recorder(createScope())
    const live = new LogRecording(recorder.log)
    kit.mount(
      <React.Suspense key="page" fallback="…">
        <Page />
      </React.Suspense>,
    )
    await release(user)
    await expect.poll(() => live.waits()).toHaveLength(2)
    await release(posts)
    await shown('page')
    recorder.discard()
    const saved = new LogRecording(readRecordingFile(writeRecordingFile(recorder.log)))
    expect(summary(saved)).toEqual(['page Page done', 'page Page done'])
    expect(saved.findings()).toMatchObject([{ kind: 'waterfall', name: 'Page' }])
  })

  test('the details of a boundary name the component and what it waits for', async () => {
    const { promise } = gate()
    const Sky = ({ forecast }: { forecast: Promise<void> }) => {
      if (version === 18) throw forecast
      return React.use(forecast) as never
    }
    const container = newContainer()
    const panel = connect(container)
    kit.mount(
      <React.Suspense fallback="…">
        <Shell>
          <Sky forecast={promise} />
        </Shell>
      </React.Suspense>,
      container,
    )
    await vi.waitFor(() => panel.select('Suspense'))
    expect((await panel.details()).notes).toEqual([
      'Suspended. Sky waits for the promise in its prop “forecast”.',
    ])
  })
})
