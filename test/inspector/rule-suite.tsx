import { readFileSync } from 'node:fs'
import { act, fireEvent, render, screen } from '@testing-library/react'
import { userEvent } from '@testing-library/user-event'
import { createContext, useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import { afterEach, expect, test, vi } from 'vitest'
import { createInspector, QueryError, type Inspector } from '../../src/index.ts'

function Banner({ id }: { id: string }) {
  return <p>{id}</p>
}

function Chat() {
  return createPortal(<p>chat</p>, document.body)
}

function Form({ isBusy }: { isBusy?: boolean }) {
  const [count, setCount] = useState(0)
  return (
    <form>
      <input aria-label="name" />
      <button type="button" disabled={isBusy} onClick={() => setCount(count + 1)}>
        save
      </button>
      <button type="button" id="cancel" onClick={() => setCount(count + 1)}>
        cancel
      </button>
      <output>{count}</output>
      {count > 0 && <Banner id="saved" />}
      {count > 0 && <input aria-label="note" />}
    </form>
  )
}

function Page({ isBusy, children }: { isBusy?: boolean; children?: ReactNode }) {
  return (
    <main>
      <Banner id="promo" />
      <Banner id="cookies" />
      <Form isBusy={isBusy} />
      <Chat />
      {children}
    </main>
  )
}

const inspectors: Inspector[] = []
function inspect(root?: Element): Inspector {
  inspectors.push(createInspector({ root }))
  return inspectors.at(-1)!
}

function setUp(element = <Page />) {
  const view = render(element)
  return { ...view, app: inspect(view.container) }
}

const text = (words: string) => screen.getByText(words)
const summary = (app: Inspector) => app.rules.map(({ effect, query }) => `${effect} ${query}`)

/** Rules as a test with Testing Library uses them. It is run with the commit hook, and without. */
export function testRules(): void {
  afterEach(() => {
    for (const each of inspectors.splice(0)) each.dispose()
    vi.useRealTimers()
    vi.restoreAllMocks()
  })

  test('the latest rule on a node wins, and all in a hidden node stays hidden', () => {
    const { app } = setUp()
    app.hide('Banner, Chat')
    app.show('Banner#cookies')
    expect(text('promo')).not.toBeVisible()
    expect(text('chat')).not.toBeVisible()
    expect(text('cookies')).toBeVisible()

    app.hide('Form')
    app.show('#cancel')
    expect(text('cancel')).not.toBeVisible()
    expect(screen.queryByRole('button')).toBeNull()
    expect(app.find('#cancel')!.hidden).toBe(true)
  })

  test('a match is covered on the line after the update that mounts it', () => {
    const { app, rerender } = setUp()
    const rule = app.hide(Banner)
    app.disable('input')
    fireEvent.click(text('save'))
    expect(text('saved')).not.toBeVisible()
    expect(screen.getByLabelText('note')).toBeDisabled()

    rerender(<Page>{<Banner id="late" />}</Page>)
    expect(text('late')).not.toBeVisible()
    act(() => rerender(<Page />))
    expect(rule.matches.map(({ id }) => id)).toEqual(['promo', 'cookies', 'saved'])
  })

  test('a rule may come before the render, and follows a prop that changes no DOM', () => {
    inspect().hide('Page[isQuiet]')
    const { rerender } = render(<Page {...{ isQuiet: true }} />)
    expect(text('promo')).not.toBeVisible()
    rerender(<Page />)
    expect(text('promo')).toBeVisible()
  })

  test('a disabled form takes no input but on its enabled button, and keeps its state', async () => {
    const { app } = setUp()
    await userEvent.type(screen.getByLabelText('name'), 'Ada')
    app.disable('Form')
    app.enable('#cancel')
    await userEvent.type(screen.getByLabelText('name'), 'm')
    await userEvent.click(text('save'))
    await userEvent.click(text('cancel'))
    expect(screen.getByLabelText('note')).toBeDisabled()

    app.reset()
    expect(screen.getByLabelText('name')).toHaveValue('Ada')
    expect(screen.getByRole('status')).toHaveTextContent('1')
  })

  test('removing a rule leaves what the app wants now', () => {
    const { app, rerender } = setUp()
    for (const isBusy of [true, false]) {
      const rule = app.disable('Form')
      rerender(<Page isBusy={!isBusy} />)
      rerender(<Page isBusy={isBusy} />)
      expect(text('save')).toBeDisabled()
      rule.remove()
      expect(text('save')).toHaveProperty('disabled', isBusy)
      expect(rule.matches).toEqual([])
    }
  })

  test('what the app hid or disabled stays so, and is no matter for `hidden` and `disabled`', () => {
    const { app } = setUp(<Page isBusy>{<b hidden>secret</b>}</Page>)
    app.show('*')
    app.enable('*')
    expect(text('secret')).not.toBeVisible()
    expect(text('save')).toBeDisabled()
    expect(app.findAll({ where: (node) => node.hidden || node.disabled })).toEqual([])
  })

  test('isolate hides all but the matches, and nothing while there is none', () => {
    const { app } = setUp()
    app.isolate('#saved')
    expect(text('promo')).toBeVisible()
    fireEvent.click(text('save'))
    expect(text('saved')).toBeVisible()
    for (const other of ['promo', 'save', 'chat']) expect(text(other)).not.toBeVisible()
  })

  test("isolate keeps the element that a match's portal is in", () => {
    const page = (layer?: Element | null) => (
      <Page>
        <aside />
        {layer && createPortal(<Banner id="toast" />, layer)}
      </Page>
    )
    const { app, rerender, container } = setUp(page())
    rerender(page(container.querySelector('aside')))
    app.isolate('#toast')
    expect(text('toast')).toBeVisible()
    expect(text('promo')).not.toBeVisible()
  })

  test('reset is one step of the history, and dispose ends it', () => {
    const { app } = setUp()
    const before = document.documentElement.outerHTML
    const rule = app.hide('Banner')
    app.disable('Form')
    app.reset()
    expect(document.documentElement.outerHTML).toBe(before)

    expect(app.undo()).toBe(true)
    expect(summary(app)).toEqual(['hide Banner', 'disable Form'])
    expect(app.rules[0]).toBe(rule)
    app.undo()
    expect(text('save')).toBeEnabled()
    expect(app.redo()).toBe(true)
    expect(text('save')).toBeDisabled()
    app.hide('Chat')
    expect(app.redo()).toBe(false)

    app.dispose()
    expect(document.documentElement.outerHTML).toBe(before)
    expect([app.undo(), app.rules, sessionStorage.length]).toEqual([false, [], 0])
    expect(() => app.hide('Banner')).toThrow('disposed')
  })

  test('of two inspectors, the one that covers wins, and neither takes the marks of the other', () => {
    const { app, container } = setUp()
    const before = document.documentElement.outerHTML
    const other = inspect(container)
    app.hide('Banner')
    app.disable('Form')
    other.hide('#promo')
    other.show('#cookies')
    other.disable('Page')
    other.enable('#cancel')
    expect(text('cookies')).not.toBeVisible()
    expect(text('cancel')).toBeDisabled()

    app.dispose()
    expect(text('promo')).not.toBeVisible()
    expect(text('cookies')).toBeVisible()
    expect(text('save')).toBeDisabled()
    expect(text('cancel')).toBeEnabled()
    other.dispose()
    expect(document.documentElement.outerHTML).toBe(before)
  })

  test('rules stay within the root, even one that is off the page', () => {
    render(<Banner id="outside" />)
    const container = document.createElement('div')
    render(<Banner id="inside" />, { container })
    inspect(container).hide('Banner')
    document.body.append(container)
    expect(text('inside')).not.toBeVisible()
    expect(text('outside')).toBeVisible()
  })

  test('a root that was rendered off the page is covered as it is put on it', async () => {
    inspect().hide('Banner')
    const container = document.createElement('div')
    render(<Banner id="late" />, { container })
    document.body.append(container)
    await Promise.resolve()
    expect(text('late')).not.toBeVisible()
  })

  test('a rule on an app that renders the whole document leaves what else is in the body', () => {
    const frame = document.body.appendChild(document.createElement('iframe')).contentDocument!
    const { unmount } = render(
      <html lang="en">
        <body>
          <Banner id="inside" />
        </body>
      </html>,
      { container: frame as never },
    )
    const other = frame.body.appendChild(frame.createElement('aside'))
    inspect(frame as never).hide('html')
    expect(frame.querySelector('p')).not.toBeVisible()
    expect(other).toBeVisible()
    unmount()
  })

  test('a rule on a node stays with that node', () => {
    const list = (ids: string[]) => (
      <>
        {ids.map((id) => (
          <Banner key={id} id={id} />
        ))}
      </>
    )
    const { app, rerender } = setUp(list(['a', 'b']))
    const rule = app.hide(app.find('Banner:nth(1)')!)
    rerender(list(['b', 'a']))
    expect(text('a')).not.toBeVisible()
    expect(text('b')).toBeVisible()
    rerender(list(['b']))
    rerender(list(['b', 'a']))
    expect(rule.matches).toEqual([])
  })

  test('a bad target throws to the caller and makes no rule', () => {
    const { app } = setUp()
    expect(() => app.hide('Banner[')).toThrow(QueryError)
    expect(() => app.hide(null as never)).toThrow('Found null')
    expect(() => app.hide({ where: (node) => (node.props as any).a.b })).toThrow(TypeError)
    expect([app.rules, app.undo()]).toEqual([[], false])
  })

  test('a predicate that throws later is warned of once, and never reaches the app', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { app } = setUp()
    app.hide({ where: (node) => (node.id === 'saved' ? (node.props as any).a.b : node.id === 'promo') })
    fireEvent.click(text('save'))
    fireEvent.click(text('save'))
    expect(text('saved')).toBeVisible()
    expect(text('promo')).not.toBeVisible()
    expect(warn).toHaveBeenCalledOnce()
  })

  test("a rule leaves nothing among a test's fake timers", () => {
    vi.useFakeTimers()
    setUp().app.hide('Banner')
    expect(vi.getTimerCount()).toBe(0)
  })

  test('the version 1 file is applied as one step, and exported as it was', () => {
    const file = readFileSync('test/rules/rule-set-v1.json')
    const { app } = setUp()
    expect(app.importRules(file).map(({ paused }) => paused)).toEqual([...Array(5).fill(false), true])
    expect(text('promo')).not.toBeVisible()
    expect(text('cookies')).toBeVisible()
    expect(text('save')).toBeDisabled()
    expect(text('cancel')).toBeEnabled()
    expect(app.exportRules()).toEqual(JSON.parse(file.toString()))

    expect(() => app.importRules(file.toString().replace('"enable"', '"able"'))).toThrow('rule 5')
    expect(app.rules).toHaveLength(6)
    app.undo()
    expect(app.rules).toEqual([])
  })

  test('nodes and components are exported as queries that find them again', () => {
    const Theme = Object.assign(createContext(0), { displayName: 'Theme' })
    const { app } = setUp(<Theme value={1}>{<Page />}</Theme>)
    const rules = [
      app.hide(app.findAll('Banner')),
      app.hide(Chat),
      app.disable(Theme),
      app.hide(Form, { derived: true }),
    ]
    const queries = app.exportRules().rules.map(({ query }) => query)
    expect(queries).toEqual(['Banner#promo, Banner#cookies', 'Chat', 'Theme.Provider', ':extends(Form)'])
    for (const [index, query] of queries.entries())
      expect(app.findAll(query)[0]).toBe(rules[index]!.matches[0])

    app.hide({ where: () => false })
    expect(() => app.exportRules()).toThrow('Cannot export rule 5: it has a predicate')
  })

  test('a rule on more nodes than a query can name is split, unless that changes its meaning', () => {
    const ids = Array.from({ length: 60 }, (_, index) => `n${index}`.padEnd(190, 'x'))
    const { app } = setUp(
      <>
        {ids.map((id) => (
          <Banner key={id} id={id} />
        ))}
      </>,
    )
    app.hide(app.findAll('Banner'))
    const copies = inspect().importRules(app.exportRules())
    expect(copies).toHaveLength(2)
    expect(copies.flatMap(({ matches }) => matches.map(({ id }) => id))).toEqual(ids)

    app.isolate(app.findAll('Banner'))
    expect(() => app.exportRules()).toThrow('isolates more nodes than one query can name')
  })
}
