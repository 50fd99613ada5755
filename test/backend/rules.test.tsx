import { screen } from '@testing-library/react'
import { expect, test } from 'vitest'
import { wholeText } from '../../src/bridge/client.ts'
import { connect, type Connection } from './connect.ts'
import { render } from './render.ts'

const Page = ({ children }: any) => <main>{children}</main>
const Form = ({ children }: any) => <form>{children}</form>
const Button = ({ id, disabled }: any) => <button disabled={disabled}>{id}</button>
const Tracker = () => null

const page = (extra?: string) => (
  <Page>
    <Form id="login">
      <Button id="enter" />
      <Button id="locked" disabled />
      {extra && <Button id={extra} />}
    </Form>
    <Button id="help" />
    <Tracker />
  </Page>
)

function setUp() {
  const { container, rerender } = render(page())
  return { panel: connect(container), rerender }
}

const toggle = async (panel: Connection, title: string, axis: 'visibility' | 'input') =>
  panel.request('toggleRule', { axis, handle: (await panel.row(title)).handle })
const causes = async (panel: Connection, field: 'hidden' | 'disabled') =>
  (await panel.rows()).flatMap((row) => (row[field] ? `${row.id}:${row[field]}` : [])).join(' ')

test("a row's toggle adds its rule and takes it away again", async () => {
  const { panel } = setUp()
  for (let round = 0; round < 2; round++) {
    await toggle(panel, 'Button#help', 'visibility')
    expect(await panel.rules()).toEqual(['hide Page Button#help (1)'])
    expect(screen.getByText('help')).not.toBeVisible()
    await toggle(panel, 'Button#help', 'visibility')
    expect(await panel.rules()).toEqual([])
  }
})

test('under a bulk rule, a toggle makes one exception and takes it away again', async () => {
  const { panel } = setUp()
  await panel.view({ query: 'Form' })
  await panel.request('addRule', { effect: 'disable', subject: { of: 'matches' } })
  await panel.request('addRule', { effect: 'disable', subject: { of: 'matches' } })
  await panel.view({})
  expect(await causes(panel, 'disabled')).toBe('login:rule enter:ancestor locked:ancestor')

  await toggle(panel, 'Button#enter', 'input')
  expect(await panel.rules()).toEqual(['disable Form (1)', 'enable Page Form#login Button#enter (1)'])
  expect(await causes(panel, 'disabled')).toBe('login:rule enter:lifted locked:ancestor')
  expect(screen.getByText('enter')).toBeEnabled()

  await toggle(panel, 'Button#enter', 'input')
  expect(await panel.rules()).toEqual(['disable Form (1)'])
  await panel.request('history', { action: 'reset' })
  expect(await causes(panel, 'disabled')).toBe('locked:app')
})

test('the panel is told why a node stays hidden, and where a rule can do nothing', async () => {
  const { panel } = setUp()
  await toggle(panel, 'Form#login', 'visibility')
  expect(await toggle(panel, 'Button#enter', 'visibility')).toBe(
    'Button stays hidden, because it is inside Form, which is hidden.',
  )
  await panel.select('Button#enter')
  expect((await panel.details()).notes).toEqual([
    'Hidden because it is inside Form, under the rule “hide Page Form#login”.',
  ])

  expect(await toggle(panel, 'Tracker', 'visibility')).toMatch('Tracker has no DOM')
  expect((await panel.request('rules', {})).map(({ untouchable }) => untouchable)).toEqual([0, 1])
})

test('a toggle knows its own rule after that has been saved and loaded', async () => {
  const { panel } = setUp()
  await toggle(panel, 'Button#help', 'visibility')
  const text = await wholeText(panel.client, await panel.request('exportRules', {}))
  await panel.request('history', { action: 'reset' })
  expect(await panel.request('importRules', { base64: btoa(text) })).toBe(1)

  await toggle(panel, 'Button#help', 'visibility')
  expect(await panel.rules()).toEqual([])
})

test('several selected rows change in one step', async () => {
  const { panel } = setUp()
  await panel.select('Button#enter')
  await panel.request('select', { handle: (await panel.row('Button#help')).handle, mode: 'toggle' })
  await panel.request('addRule', { effect: 'hide', subject: { of: 'selection' } })
  expect(await causes(panel, 'hidden')).toBe('enter:rule help:rule')
  await panel.request('history', { action: 'undo' })
  expect(await panel.rules()).toEqual([])
})

test.each([
  ['Button', 'Form#login Button (2)'],
  ['#enter, #help', 'Form#login :not(:not(#enter, #help)) (1)'],
  ['Page > Form > Button', 'Form#login :not(:not(Page > Form > Button)) (2)'],
])('a rule for %s made under a root stays under it', async (query, rule) => {
  const { panel } = setUp()
  await panel.request('setRoot', { handle: (await panel.row('Form#login')).handle })
  await panel.view({ query })
  await panel.request('addRule', { effect: 'hide', subject: { of: 'matches' } })

  expect(await panel.rules()).toEqual([`hide Page ${rule}`])
  expect(screen.getByText('enter')).not.toBeVisible()
  expect(screen.getByText('help')).toBeVisible()
})

test("a type's rule keeps to the search, and covers later matches", async () => {
  const { panel, rerender } = setUp()
  await panel.view({ query: 'Form *' })
  await panel.request('addRule', { effect: 'hide', subject: { of: 'type', name: 'Button' } })
  rerender(page('later'))
  expect(screen.getAllByRole('button').map(({ textContent }) => textContent)).toEqual(['help'])
})

test('a rule can be paused and edited, and a bad edit changes nothing', async () => {
  const { panel } = setUp()
  await toggle(panel, 'Button#help', 'visibility')
  const [{ id }] = await panel.request('rules', {})
  await expect(panel.request('changeRule', { id, effect: 'disable', query: 'Button[' })).rejects.toThrow(
    'Expected a prop name',
  )
  expect(await panel.rules()).toEqual(['hide Page Button#help (1)'])

  await panel.request('changeRule', { id, effect: 'disable', query: 'Button' })
  expect(screen.getByText('help')).toBeDisabled()
  await panel.request('changeRule', { id, paused: true })
  expect(screen.getByText('help')).toBeEnabled()
  expect(await panel.rules()).toEqual(['disable Button (3)'])
})

test('a repeated bulk rule is one step to undo', async () => {
  const { panel } = setUp()
  await panel.view({ query: 'Form' })
  for (let turn = 0; turn < 3; turn++)
    await panel.request('addRule', { effect: 'hide', subject: { of: 'matches' } })
  await panel.request('history', { action: 'undo' })
  expect(await panel.status()).toMatchObject({ rules: 0, canUndo: false })
})

test('a node that is shown again says so if its content is still hidden', async () => {
  const { panel } = setUp()
  await panel.view({ query: ':like(form)' })
  await panel.request('addRule', { effect: 'hide', subject: { of: 'matches' } })
  expect(await toggle(panel, 'Form#login', 'visibility')).toBe(
    'Form is shown, but a rule still hides form inside it.',
  )
})

test('nothing is done to the last result of a query that is malformed', async () => {
  const { panel } = setUp()
  await panel.view({ query: 'Button' })
  const handle = await panel.select('Button#help')
  await panel.view({ query: 'Button[id=he' })

  await expect(panel.request('addRule', { effect: 'hide', subject: { of: 'matches' } })).rejects.toThrow(
    'malformed',
  )
  await expect(
    panel.request('addRule', { effect: 'hide', subject: { of: 'type', name: 'Button' } }),
  ).rejects.toThrow('malformed')
  await expect(
    panel.request('edit', { handle, path: ['props', 'id'], text: 'x', everyMatch: true }),
  ).rejects.toThrow('malformed')
})

test('too many single nodes are refused', async () => {
  const panel = connect(
    render(Array.from({ length: 201 }, (_, key) => <Button key={key} />) as any).container,
  )
  await panel.request('selectAll', {})
  await expect(panel.request('addRule', { effect: 'hide', subject: { of: 'selection' } })).rejects.toThrow(
    'That is 201 single nodes, and the limit is 200.',
  )
})
