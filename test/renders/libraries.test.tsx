import { getCoreRowModel, getPaginationRowModel, useReactTable } from '@tanstack/react-table'
import { act, fireEvent, render } from '@testing-library/react'
import { useReducer } from 'react'
import { useForm } from 'react-hook-form'
import { expect, test } from 'vitest'
import { record } from './record.ts'

test('a render that React Hook Form asks for is avoidable only if it shows nothing new', async () => {
  function Form({ shows }: { shows: boolean }) {
    const { register, watch } = useForm({ defaultValues: { email: '' } })
    const email = watch('email')
    return (
      <form>
        <input {...register('email')} />
        <output>{shows && email}</output>
      </form>
    )
  }
  for (const shows of [true, false]) {
    const view = render(<Form shows={shows} />)
    const type = (value: string) =>
      act(async () => fireEvent.change(view.getByRole('textbox'), { target: { value } }))
    await type('a')
    const recording = record(view)
    await type('ab')
    await type('abc')
    expect(recording.renders('Form').map(({ avoidable }) => avoidable)).toEqual([!shows, !shows])
    view.unmount()
  }
})

test("TanStack Table's mutable table gives no avoidable render and no finding", () => {
  const data = Array.from({ length: 200 }, (_, id) => ({ name: `Person ${id}` }))
  const columns = [{ accessorKey: 'name' }]
  const Rows = ({ table }: any) =>
    table.getRowModel().rows.map((row: any) => <p key={row.id}>{row.getValue('name')}</p>)
  const Pager = ({ table }: any) => (
    <button onClick={() => table.nextPage()}>{table.getState().pagination.pageIndex}</button>
  )
  function People() {
    const table = useReactTable({
      data,
      columns,
      getCoreRowModel: getCoreRowModel(),
      getPaginationRowModel: getPaginationRowModel(),
    })
    return (
      <>
        <Pager table={table} />
        <Rows table={table} />
      </>
    )
  }
  const view = render(<People />)
  const recording = record(view)
  for (let page = 0; page < 12; page++) fireEvent.click(view.getByRole('button'))

  expect(recording.totals('Pager, Rows')).toEqual({ renders: 24, avoidable: 0, remounts: 0 })
  expect(recording.findings().filter(({ kind }) => !kind.startsWith('slow'))).toEqual([])
})

test('nor is a forced update that adds, changes or removes a child', () => {
  const store: string[] = []
  let forceUpdate: () => void
  function List() {
    forceUpdate = useReducer(() => ({}), {})[1]
    return store.map((text, key) => <i key={key}>{text}</i>)
  }
  const recording = record(render(<List />))
  for (const change of [() => store.push('a'), () => store.fill('b'), () => {}, () => store.pop()]) {
    change()
    act(() => forceUpdate())
  }
  expect(recording.renders().map(({ avoidable }) => avoidable)).toEqual([false, false, true, false])
})
