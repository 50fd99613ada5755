/** @jsxRuntime classic */
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { listProblems, textOfProblem } from '../../src/backend/problems/problem-list.ts'
import { listenForProblems } from '../../src/fiber/problems/console-listener.ts'
import { clearLogged } from '../../src/fiber/problems/problem-log.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { createInspector } from '../../src/index.ts'
import { connect } from '../backend/connect.ts'
import { Box, Gate, onEveryReact, React } from './reacts.ts'

// Up to React 18 a development build throws each error at the window as well, and jsdom would print it.
;(globalThis as any).jsdom.virtualConsole.removeAllListeners('jsdomError')

const settled = () => new Promise((resolve) => setTimeout(resolve))

onEveryReact((kit) => {
  const isDevelopment = kit.build === 'development'
  const hasHook = kit.hook === 'first'
  /** Whether React tells which component is running. */
  const knowsRunning = isDevelopment && hasHook && kit.version !== 16.8

  beforeEach(() => {
    clearLogged()
    vi.spyOn(console, 'error').mockImplementation(() => {})
    vi.spyOn(console, 'warn').mockImplementation(() => {})
  })
  const listen = () => onTestFinished(listenForProblems())
  const names = (container: Element, query: string) =>
    createInspector({ root: container })
      .findAll(query)
      .map(({ name, id }) => (id ? `${name}#${id}` : name))
  const texts = (container: Element) => listProblems(createScope(container)()).map(textOfProblem)

  function boundaryKeeping(stateOf: (error: unknown) => object) {
    return class Boundary extends React.Component<any, any> {
      override state = { isDown: false }
      static getDerivedStateFromError = (error: unknown) => ({ ...stateOf(error), isDown: true })
      // React 16.8 logs nothing without it.
      override componentDidCatch() {}
      override render() {
        return this.state.isDown ? <p>Sorry</p> : this.props.children
      }
    }
  }
  function Invoice({ fault }: { fault?: string }) {
    if (fault) throw new TypeError(fault)
    return <p>Fine</p>
  }

  test('a boundary that has been reset is not marked for the error that it still keeps', async () => {
    listen()
    const Boundary = boundaryKeeping((error) => ({ error }))
    const ref = React.createRef<any>()
    const app = (fault?: string) => (
      <Boundary ref={ref}>
        <>
          <Invoice fault={fault} />
        </>
      </Boundary>
    )
    const { container, render } = kit.mount(app('No customer'))
    await settled()
    expect(names(container, ':error')).toEqual(['Boundary'])
    render(app())
    kit.ReactDOM.flushSync(() => ref.current.setState({ isDown: false }))
    expect([container.textContent, names(container, ':error')]).toEqual(['Fine', []])
  })

  test('a boundary whose flag is false has the error that it caught as it mounted', async () => {
    listen()
    class Guard extends React.Component<any> {
      override state = { isFine: true }
      static getDerivedStateFromError = () => ({ isFine: false })
      override componentDidCatch() {}
      override render = () => (this.state.isFine ? this.props.children : 'Sorry')
    }
    const { container, render } = kit.mount(<p />)
    createInspector({ root: container }).findAll('p')
    render(
      <Guard>
        <Invoice fault="No customer" />
      </Guard>,
    )
    await settled()
    expect(texts(container)).toEqual([expect.stringContaining('TypeError: No customer')])
  })

  test("a boundary gets neither another's error nor another's thrower", async () => {
    listen()
    const Boundary = boundaryKeeping(() => ({}))
    const shared = new Error('Offline')
    const thrown = { Text: 'Not found', Price: shared, Tax: shared }
    const { container, render } = kit.mount(<p />)
    render(
      <div>
        {Object.entries(thrown).map(([displayName, value]) => {
          const Thrower = Object.assign(
            () => {
              throw value
            },
            { displayName },
          )
          return (
            <Boundary key={displayName}>
              <Thrower />
            </Boundary>
          )
        })}
      </div>,
    )
    await settled()
    const [text, price, tax] = texts(container).filter((each) => each.includes('Caught'))
    expect(text).not.toContain('Offline')
    expect(price).not.toContain('from Tax')
    expect(tax).not.toContain('from Price')
    if (knowsRunning)
      expect([text, price, tax]).toEqual(
        ['Not found', 'Offline', 'Offline'].map((each) => expect.stringContaining(each)),
      )
  })

  test.runIf(knowsRunning)('a logged error is kept though a boundary catches one with its text', async () => {
    listen()
    const Boundary = boundaryKeeping(() => ({}))
    const Log = () => (console.error(new TypeError('Offline')), null)
    const { container } = kit.mount(
      <div>
        <Log />
        <Boundary>
          <Invoice fault="Offline" />
        </Boundary>
      </div>,
    )
    await settled()
    expect(names(container, ':error')).toEqual(['Log', 'Boundary'])
  })

  test('a boundary that keeps its error is marked, though nothing was listening', () => {
    const Boundary = boundaryKeeping((error) => ({ error }))
    const app = () => (
      <Box>
        <Boundary id="a">
          <Invoice fault="No customer" />
        </Boundary>
        <Boundary id="b">
          <Invoice />
        </Boundary>
      </Box>
    )
    const { container, render } = kit.mount(app())
    render(app())
    expect(names(container, ':error')).toEqual(['Boundary#a'])
    expect(texts(container)).toEqual([
      expect.stringMatching(/^Boundary: Caught an error.*\nTypeError: No customer$/),
    ])
    if (isDevelopment) expect(texts(container)[0]).toContain('from Invoice')
  })

  if (hasHook)
    test('boundaries that keep nothing each show the error that was logged for them, until they reset', async () => {
      listen()
      const Boundary = boundaryKeeping(() => ({}))
      const first = React.createRef<any>()
      const app = (a?: string, b?: string) => (
        <Box>
          <Boundary id="a" ref={first}>
            <Box>
              <Invoice fault={a} />
            </Box>
          </Boundary>
          <Boundary id="b">
            <Invoice fault={b} />
          </Boundary>
        </Box>
      )
      const { container, render } = kit.mount(app())
      render(app('One', 'Two'))
      await settled()
      render(app())
      expect(texts(container).map((text) => text.split('\n')[1])).toEqual([
        'TypeError: One',
        'TypeError: Two',
      ])
      if (isDevelopment) expect(texts(container)[0]).toContain('from Invoice')

      kit.ReactDOM.flushSync(() => first.current.setState({ isDown: false }))
      expect(names(container, ':error')).toEqual(['Boundary#b'])
    })

  if (knowsRunning)
    test('logs belong to the component that made them, and a missing key to the one that wrote the list', async () => {
      const printed = vi.mocked(console.warn)
      listen()
      const detail = { toString: () => 'called' }
      function Loud() {
        console.warn('%cOld %s', 'color: red', 'prop', detail)
        React.useLayoutEffect(() => console.error('No size'), [])
        return null
      }
      const Tags = () => (
        <p>
          {['a', 'b'].map((tag) => (
            <Box>{tag}</Box>
          ))}
        </p>
      )
      const { container, render } = kit.mount(
        <Box>
          <Loud />
          <Tags />
        </Box>,
      )
      console.error('Outside React')
      await settled()

      expect(names(container, ':warning')).toEqual(['Loud', 'Tags'])
      expect(names(container, ':error')).toEqual(['Loud'])
      expect(texts(container)).toEqual([
        'Loud: Logged a warning.\nOld prop {…}',
        'Loud: Logged an error.\nNo size',
        expect.stringMatching(
          /^Tags: Logged a warning\.\nEach child in a list should have a unique "key" prop\.[^]*information\.$/,
        ),
        'No component: Logged an error.\nOutside React',
      ])
      expect(printed.mock.calls.filter(([format]) => format === '%cOld %s')).toEqual([
        ['%cOld %s', 'color: red', 'prop', detail],
      ])

      render(
        <Box>
          <Loud />
        </Box>,
      )
      await settled()
      expect(texts(container)[0]).toContain('a warning, 2 times')
      expect(texts(container)).toHaveLength(3)
    })

  test.each([true, false])(
    'two boundaries that catch one message each name their own thrower (kept: %s)',
    async (keeps) => {
      const Boundary = boundaryKeeping((error) => (keeps ? { error } : {}))
      const Price = ({ order }: any) => order.total
      const Tax = ({ order }: any) => order.total
      const app = (order?: object) => (
        <Box>
          <Boundary>
            <Price order={order} />
          </Boundary>
          <Boundary>
            <Tax order={order} />
          </Boundary>
        </Box>
      )
      const { container, render } = kit.mount(app({ total: 1 }))
      expect(names(container, ':error')).toEqual([])
      listen()
      render(app())
      await settled()
      render(app())
      await settled()
      expect(texts(container)).toEqual(
        ['Price', 'Tax'].map((name) =>
          expect.stringMatching(
            `^Boundary: Caught an error${isDevelopment ? ` from ${name}` : '.*'}.\nTypeError: Cannot read`,
          ),
        ),
      )
    },
  )

  if (knowsRunning) {
    test('what React prints is a warning in any wording, and what the app prints is an error', async () => {
      listen()
      const Field = () => <input value="a" />
      const Styled = () => <div style={{ 'font-size': 1 } as any} />
      function Mimic() {
        console.error('React says `%s` is wrong', 'this')
        return null
      }
      const { container } = kit.mount(
        <Box>
          <Field />
          <Styled />
          <Mimic />
        </Box>,
      )
      await settled()
      expect(names(container, ':warning')).toEqual(['Field', 'Styled'])
      expect(names(container, ':error')).toEqual(['Mimic'])
    })

    test('a flood of warnings hides no error', async () => {
      listen()
      const Boundary = boundaryKeeping(() => ({}))
      function Row() {
        console.warn('Deprecated')
        return null
      }
      function Late() {
        for (let count = 0; count < 100; count++) console.warn('Item', count)
        console.error('No config')
        return null
      }
      const rows = Array.from({ length: 600 }, (_, key) => <Row key={key} />)
      const { container } = kit.mount(
        <Box>
          {rows}
          <Late />
          <Boundary>
            <Invoice fault="Crash" />
          </Boundary>
        </Box>,
      )
      await settled()
      expect(names(container, 'Row:warning')).toHaveLength(600)
      expect(names(container, 'Box:warning')).toEqual([])
      expect(texts(container).slice(-3)).toEqual([
        expect.stringMatching(/^Late: Logged a warning, \d+ times.\nFurther messages/),
        expect.stringMatching(/^Late: Logged an error.*\nNo config/),
        'Boundary: Caught an error from Invoice.\nTypeError: Crash',
      ])
    })

    test('a warning that StrictMode gathers marks the components that it names', async () => {
      listen()
      const Relic = class Relic extends React.Component {
        // oxlint-disable-next-line react/no-unsafe
        override UNSAFE_componentWillMount() {}
        override render = () => null
      }
      const Namesake = Object.assign(
        class extends React.Component {
          override render = () => null
        },
        { displayName: 'Relic' },
      )
      const { container } = kit.mount(
        <React.StrictMode>
          <Relic key="old" />
          <Namesake />
        </React.StrictMode>,
      )
      await settled()
      expect(names(container, ':warning')).toEqual(['Relic#old'])
    })
  }

  if (isDevelopment)
    test('what a handler throws or logs marks the component that wrote it, once', async () => {
      listen()
      function pay() {
        throw new Error('No card')
      }
      const Pay = () => <button onClick={pay} />
      const Log = () => <input onKeyDown={() => console.error('No key')} />
      const Card = () => (
        <div onClick={() => {}}>
          <Pay />
          <Log />
        </div>
      )
      const { container } = kit.mount(<Card />)
      const swallow = (event: Event) => event.preventDefault()
      addEventListener('error', swallow)
      onTestFinished(() => removeEventListener('error', swallow))
      container.querySelector('button')!.click()
      container.querySelector('input')!.dispatchEvent(new KeyboardEvent('keydown', { bubbles: true }))
      await settled()
      expect(names(container, ':error')).toEqual(['Pay', 'Log'])
      expect(texts(container)).toEqual([
        'Pay: Threw an error.\nError: No card',
        'Log: Logged an error.\nNo key',
      ])
    })

  test('a message from outside any component is counted, and listed under its level', async () => {
    const panel = connect(kit.mount(<Box />).container)
    console.warn('Slow network')
    console.warn('No handler for POST /__fiberscope/scripts')
    console.error(new Error('No session'))
    await settled()
    await panel.view({ query: ':error' })
    expect(await panel.status()).toMatchObject({
      problems: { errors: 1, warnings: 1 },
      problemsWithoutNode: [{ headline: 'Logged an error', message: 'Error: No session' }],
    })
  })

  if (hasHook)
    test('an error that no boundary catches is reported while the root is empty', async () => {
      listen()
      const swallow = (event: Event) => event.preventDefault()
      const { container, render } = kit.mount(<Invoice />)
      addEventListener('error', swallow)
      onTestFinished(() => removeEventListener('error', swallow))
      try {
        render(<Invoice fault="Fatal" />)
      } catch {
        // Up to React 18 it is thrown again.
      }
      await settled()
      expect(texts(container)).toEqual([
        expect.stringMatching(/^No boundary caught an error.*\nTypeError: Fatal$/),
      ])
      render(<Invoice />)
      expect(texts(container)).toEqual([])
    })

  test('a suspended boundary matches, and says what it waits for', async () => {
    const Lazy = React.lazy(() => new Promise<never>(() => {}))
    const { container } = kit.mount(
      <Box>
        <React.Suspense key="code" fallback={<i />}>
          <Box>
            <Lazy />
          </Box>
        </React.Suspense>
        <React.Suspense key="data" fallback={<i />}>
          <Gate shut />
        </React.Suspense>
        <React.Suspense key="done" fallback={<i />}>
          <Gate />
        </React.Suspense>
      </Box>,
    )
    expect(names(container, ':suspended')).toEqual(['Suspense#code', 'Suspense#data'])
    const panel = connect(container)
    await panel.select('Suspense#code')
    expect((await panel.details()).notes).toEqual(['Suspended. It waits for the code of a lazy component.'])
    expect((await panel.row('Suspense#data')).marks!.labels).toEqual([{ text: 'suspended', isError: false }])
  })

  test('a switch is offered only where it works, and holds the boundaries of every match', async () => {
    const Boundary = boundaryKeeping(() => ({}))
    const cards = ['a', 'b'].map((key) => (
      <Boundary key={key}>
        <React.Suspense fallback="…">
          <Invoice />
        </React.Suspense>
      </Boundary>
    ))
    const { container } = kit.mount(<Box>{cards}</Box>)
    const panel = connect(container)
    await panel.view({ query: 'Invoice' })
    await panel.select('Invoice')
    const canLoad = isDevelopment && hasHook && kit.version !== 16.8
    const canFail = canLoad && kit.version >= 18
    const { suspense, errorBoundary } = await panel.details()
    expect([!!suspense, !!errorBoundary]).toEqual([canLoad, canFail])
    expect((await panel.status()).forced).toEqual({ loading: canLoad ? 0 : null, error: canFail ? 0 : null })

    const shown = () =>
      [...container.childNodes]
        .filter((node: any) => node.style?.display !== 'none')
        .map((node) => node.textContent)
        .join()
    for (const [kind, isPossible, fallback] of [
      ['loading', canLoad, '…,…'],
      ['error', canFail, 'Sorry,Sorry'],
    ] as const) {
      const forcing = panel.request('forceFallbacks', { kind, subject: { of: 'matches' } })
      if (!isPossible) {
        await expect(forcing).rejects.toThrow(/production build|needs the hook|needs React/)
        continue
      }
      await forcing
      await expect.poll(shown).toBe(fallback)
      expect((await panel.status()).forced[kind]).toBe(2)
      expect(names(container, ':error')).toEqual([])
      await panel.request('forceFallbacks', { kind, subject: null })
      await expect.poll(shown).toBe('Fine,Fine')
    }
  })
})

test('the console is as it was once nobody listens, and a later wrapper keeps working', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { error } = console
  const stops = [listenForProblems(), listenForProblems()]
  const ours = console.warn
  console.warn = (...values) => ours('later', ...values)
  stops[0]()
  stops[0]()
  expect(console.error).not.toBe(error)
  stops[1]()
  expect(console.error).toBe(error)
  console.warn('call')
  expect(warn.mock.calls).toEqual([['later', 'call']])
  console.warn = warn
})
