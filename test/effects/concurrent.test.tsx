// React 19 marks its root for ends of its own too, and these must not shift one call's line onto another.
import { act, render } from '@testing-library/react'
import { Activity, startTransition, Suspense, use, useActionState, useDeferredValue, useEffect } from 'react'
import { useInsertionEffect, useReducer, useState, useSyncExternalStore, useTransition } from 'react'
import { expect, test } from 'vitest'
import { record } from '../renders/record.ts'

const here = (): number => Number(/:(\d+):\d+\)?$/.exec(new Error().stack!.split('\n')[2]!)![1])

test('each call keeps its line among transitions, retries, deferred values, actions and stores', async () => {
  const store = { value: 0, listeners: new Set<() => void>() }
  const subscribe = (listener: () => void) => (
    store.listeners.add(listener),
    () => void store.listeners.delete(listener)
  )
  let reveal: (text: string) => void
  const text = new Promise<string>((resolve) => (reveal = resolve))
  const Text = () => use(text)
  let calls: { add(step: number): void; start(action: () => void): void; submit(): void }
  function Page() {
    const [total, add] = useReducer((sum: number, step: number) => sum + step, 0)
    const [, start] = useTransition()
    const [, submit] = useActionState((count: number) => count + 1, 0)
    calls = { add, start, submit }
    useSyncExternalStore(subscribe, () => store.value)
    return <Suspense fallback={useDeferredValue(total)}>{total > 0 && <Text />}</Suspense>
  }
  const view = render(<Page />)
  const recording = record(view)
  const lines: [string, number][] = []
  const add = (step: number, line: number): number => (lines.push([`${step}`, line]), step)
  const notify = () => store.listeners.forEach((listener) => listener())

  await act(async () => {
    calls.add(add(1, here()))
    view.rerender(<Page />)
    notify()
    calls.add(add(2, here()))
  })
  await act(async () => {
    reveal('ready')
    await Promise.resolve()
    calls.start(() => calls.add(add(3, here())))
    store.value++
    notify()
    calls.add(add(4, here()))
  })
  await act(async () => {
    startTransition(() => calls.submit())
    calls.add(add(5, here()))
  })

  const updates = recording.updates()
  expect(updates.flatMap(({ action, source }) => (action ? [[action, source?.line]] : []))).toEqual(lines)
  expect(updates.filter(({ state }) => state.startsWith('useSyncExternalStore'))).toMatchObject([
    { before: '0', after: '1' },
  ])
  expect(view.container.textContent).toBe('ready')
})

test('a hidden Activity is no unmount, its effects run again when it shows, and an insertion effect has no time', () => {
  function Tab() {
    useState(0)
    useInsertionEffect(() => {}, [])
    useEffect(() => {}, [])
    return null
  }
  const view = render(<p />)
  const recording = record(view)
  for (const mode of ['visible', 'hidden', 'visible'] as const)
    view.rerender(
      <Activity mode={mode}>
        <Tab />
      </Activity>,
    )
  expect(recording.unmounts()).toEqual([])
  expect(recording.effects().map(({ hook, time }) => [hook, time === null])).toEqual([
    ['useInsertionEffect', true],
    ['useEffect', false],
    ['useEffect', false],
  ])
})
