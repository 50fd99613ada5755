/** @jsxRuntime classic */
import { describe, expect, test } from 'vitest'
import { connect } from '../backend/connect.ts'
import { onEveryReact, React } from '../fiber/reacts.ts'

onEveryReact((kit) => {
  const isOn = kit.build === 'development' && kit.hook === 'first'

  async function setUp(useValue: () => [unknown, any, ...unknown[]]) {
    let update: (action: unknown) => void
    function Subject() {
      const [value, dispatch] = useValue()
      update = dispatch
      return <p>{`${value as string}`}</p>
    }
    const app = kit.mount(<Subject />)
    const panel = connect(app.container)
    const handle = await panel.select('Subject')
    return {
      shown: () => app.container.textContent,
      render: () => app.render(<Subject />),
      update: (action: unknown) => kit.ReactDOM.flushSync(() => update(action)),
      edit: (text: string) => panel.request('edit', { handle, path: ['hooks', 0], text, everyMatch: false }),
      editText: async () =>
        (await panel.details()).lines.find(({ path }) => path.join() === 'hooks,0')!.editText,
    }
  }

  const reducer = (state: number, action: number | ((state: number) => number)) =>
    typeof action === 'number' ? action : action(state)
  const HOOKS = { useState: () => React.useState(0), useReducer: () => React.useReducer(reducer, 0) }

  describe.runIf(isOn && kit.version !== 16.8).each(Object.entries(HOOKS))(
    'an edit of %s',
    (_name, useValue) => {
      test.each([
        ['an updater', (count: number) => count + 1, '51'],
        ['the value from before', 0, '0'],
      ])('is what React goes on from, with %s', async (_title, action, expected) => {
        const { edit, render, update, shown } = await setUp(useValue)
        await edit('50')
        await expect.poll(shown).toBe('50')
        render()
        update(action)
        expect(shown()).toBe(expected)
      })

      test('is not undone by an earlier update that changed nothing', async () => {
        const { edit, update, shown } = await setUp(useValue)
        update(0)
        await edit('50')
        await expect.poll(shown).toBe('50')
      })
    },
  )

  test.runIf(isOn && kit.version === 16.8)('React 16.8 is offered no edit of a hook', async () => {
    const { edit, editText } = await setUp(HOOKS.useState)
    expect(await editText()).toBeNull()
    await expect(edit('50')).rejects.toThrow('cannot be edited')
  })

  test.runIf(isOn && kit.version === 19).each([
    ['useOptimistic', () => React.useOptimistic('hoped')],
    ['useActionState', () => React.useActionState((state: string) => state, 'idle')],
    ['useTransition', () => React.useTransition()],
  ])('%s is offered no edit, since none would hold', async (_name, useValue) => {
    const { edit, editText } = await setUp(useValue)
    expect(await editText()).toBeNull()
    await expect(edit('true')).rejects.toThrow('cannot be edited')
  })
})
