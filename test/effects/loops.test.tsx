/* oxlint-disable react-hooks/rules-of-hooks, react-hooks/exhaustive-deps -- these are the mistakes under test */
import { QueryClient, useInfiniteQuery, useMutation, useQuery } from '@tanstack/react-query'
import { useEffect, useRef, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { expect, onTestFinished, test, vi } from 'vitest'
import { effectNotesOf } from '../../src/backend/effects/interaction-replies.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { createInspector } from '../../src/index.ts'
import matchers from '../../src/integrations/matchers.ts'
import { LogView } from '../../src/renders/analysis/log-view.ts'
import { Recorder } from '../../src/renders/capture/recorder.ts'
import { readRecordingFile } from '../../src/renders/files/read-file.ts'
import { writeRecordingFile } from '../../src/renders/files/write-file.ts'
import { LogRecording } from '../../src/renders/recording.ts'

expect.extend(matchers)

const load = <Value,>(value: Value) => new Promise<Value>((resolve) => setTimeout(resolve, 1, value))
const sleep = () => load(undefined)
let serial = 0
let renders = 0
let isMounted = false

/** Answers only after the next render. A flag that is reset before React has seen it ends its loop. */
async function loadSlowly<Value>(value: Value): Promise<Value> {
  const seen = renders
  do await sleep()
  while (renders === seen && isMounted)
  return value
}

/** Records a component from its mount until it has rendered 30 times. */
async function run(use: (client: QueryClient) => unknown) {
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1 / 64))
  const container = document.body.appendChild(document.createElement('div'))
  const [root, client] = [createRoot(container), new QueryClient()]
  onTestFinished(() => {
    root.unmount()
    isMounted = false
    client.clear()
    container.remove()
    clock.mockRestore()
    vi.unstubAllGlobals()
  })
  await new Promise((resolve) => root.render(<p ref={(node) => resolve(node)} />))
  const recorder = new Recorder(createScope(container))
  renders = 0
  isMounted = true
  await new Promise<void>((resolve) => {
    const Subject = () => (++renders === 30 && resolve(), use(client), null)
    root.render(<Subject />)
  })
  recorder.stop()
  return { log: recorder.log, recording: new LogRecording(recorder.log) }
}

type Cases = Record<string, (client: QueryClient) => unknown>

const LOOPS: Cases = {
  'a mutation that is its own dependency'(client) {
    const mutation = useMutation({ mutationFn: () => load(1) }, client)
    useEffect(() => mutation.mutate(), [mutation])
  },
  'a mutation that starts whenever it is not pending'(client) {
    const mutation = useMutation({ mutationFn: () => load({ id: ++serial }) }, client)
    useEffect(() => {
      if (!mutation.isPending) mutation.mutate()
    }, [mutation])
  },
  'a loading flag'() {
    const [loading, setLoading] = useState(false)
    useEffect(() => {
      if (loading) return
      setLoading(true)
      void loadSlowly(1).then(() => setLoading(false))
    }, [loading])
  },
  'a status that goes back to idle'() {
    const [status, setStatus] = useState('idle')
    const [, setRows] = useState<object>()
    useEffect(() => {
      if (status !== 'idle') return
      setStatus('loading')
      void loadSlowly([++serial]).then((rows) => (setRows(rows), setStatus('idle')))
    }, [status])
  },
  'a request with a cleanup, and a new object as the dependency'() {
    const [, setRows] = useState<object>()
    const filter = { year: 2026 }
    useEffect(() => {
      let ignore = false
      void load([++serial]).then((rows) => ignore || setRows(rows))
      return () => void (ignore = true)
    }, [filter])
  },
}
test.each(Object.keys(LOOPS))('finds a loop through %s', async (name) => {
  const { recording } = await run(LOOPS[name]!)
  expect(() => expect(recording).toHaveNoEffectLoops()).toThrow(/of Subject is in a loop/)
  expect(createInspector().findAll(':looping')).toHaveLength(1)
  expect(recording.print()).not.toContain('in a row')
})

/** Mistakes first, and then correct code that looks the same from outside. */
const REPEATS: Cases = {
  'a response from a timer, with a cleanup'() {
    const [rows, setRows] = useState<object>()
    useEffect(() => {
      let ignore = false
      void load([++serial]).then((value) => ignore || setRows(value))
      return () => void (ignore = true)
    }, [rows])
  },
  'a primitive that each response changes'() {
    const [token, setToken] = useState('')
    useEffect(() => void load(`token ${++serial}`).then(setToken), [token])
  },
  'a blinking cursor'() {
    const [isOn, setOn] = useState(false)
    useEffect(() => void sleep().then(() => setOn(!isOn)), [isOn])
  },
  'a poll that rests behind a flag'() {
    const [isResting, setResting] = useState(false)
    useEffect(() => {
      if (isResting) return
      setResting(true)
      void loadSlowly(1).then(() => setTimeout(() => setResting(false), 1))
    }, [isResting])
  },
  'a walk behind a loading flag'() {
    const [loading, setLoading] = useState(false)
    const [page, setPage] = useState(0)
    useEffect(() => {
      if (loading) return
      setLoading(true)
      void loadSlowly(page + 1).then((next) => (setPage(next), setLoading(false)))
    }, [loading, page])
  },
  'a walk whose cursor is in a ref'() {
    const [loading, setLoading] = useState(false)
    const page = useRef(0)
    useEffect(() => {
      if (loading) return
      setLoading(true)
      void loadSlowly(page.current++).then(() => setLoading(false))
    }, [loading])
  },
  'a walk through an infinite query'(client) {
    const query = useInfiniteQuery(
      {
        queryKey: ['pages'],
        queryFn: ({ pageParam }) => load(pageParam),
        initialPageParam: 0,
        getNextPageParam: (last: number) => last + 1,
      },
      client,
    )
    const canGoOn = query.hasNextPage && !query.isFetching
    useEffect(() => void (canGoOn && query.fetchNextPage()), [query, canGoOn])
  },
  'a walk by the result of a mutation'(client) {
    const mutation = useMutation({ mutationFn: (at: number) => load({ next: at + 1 }) }, client)
    useEffect(() => {
      if (!mutation.isPending) mutation.mutate(mutation.data?.next ?? 0)
    }, [mutation])
  },
  'a poll that refetches a query after a pause'(client) {
    const query = useQuery({ queryKey: ['total'], queryFn: () => load({ total: ++serial }) }, client)
    useEffect(() => void (query.data && sleep().then(() => query.refetch())), [query.data])
  },
}
test.each(Object.keys(REPEATS))('says what it saw of %s, and calls it no mistake', async (name) => {
  const { log, recording } = await run(REPEATS[name]!)
  const seen = /useEffect of Subject ran \d+ times in a row with no input, .*on its own updates/
  expect(recording).toHaveNoEffectLoops()
  expect(recording.print()).toMatch(seen)
  expect(new LogRecording(readRecordingFile(writeRecordingFile(log))).print()).toMatch(seen)
  expect(effectNotesOf(new LogView(log)).join()).toMatch(seen)
})

test('says what it saw of replies that cannot be traced', async () => {
  const { port1, port2 } = new MessageChannel()
  onTestFinished(() => port1.close())
  const { recording } = await run(() => {
    const [rows, setRows] = useState<object>()
    useEffect(() => {
      port1.onmessage = ({ data }) => setRows(data)
      port2.postMessage([++serial])
    }, [rows])
  })
  expect(recording).toHaveNoEffectLoops()
  expect(recording.print()).toMatch(
    /ran \d+ times in a row with no input, after updates that could not be traced/,
  )
})

test('says nothing of an effect that runs for each click', async () => {
  const button = document.body.appendChild(document.createElement('button'))
  const timer = setInterval(() => button.click(), 1)
  onTestFinished(() => (clearInterval(timer), button.remove()))
  const { recording } = await run(() => {
    const [count, setCount] = useState(0)
    button.onclick = () => setCount(count + 1)
    useEffect(() => {}, [count])
  })
  expect(recording.effects().length).toBeGreaterThan(20)
  expect(recording.print()).not.toContain('in a row')
})
