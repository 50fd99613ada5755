/* oxlint-disable react-hooks/exhaustive-deps -- that mistake is made here on purpose */
import { fireEvent, render } from '@testing-library/react'
import {
  cloneElement,
  createContext,
  createElement,
  memo,
  use,
  useCallback,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type ReactNode,
} from 'react'
// @ts-expect-error React publishes no types for it.
import { c } from 'react/compiler-runtime'
import { expect, onTestFinished, test, vi } from 'vitest'
import { setOrigins } from '../../src/fiber/components/origins.ts'
import { createScope } from '../../src/fiber/tree/scope.ts'
import { LogView } from '../../src/renders/analysis/log-view.ts'
import { Recorder } from '../../src/renders/capture/recorder.ts'

/** Renders a page ten times more. React times renders by a clock that only `spend` moves. */
function findingsIn(Page: () => ReactNode) {
  const view = render(<Page />)
  const recorder = new Recorder(createScope(view.container))
  onTestFinished(() => recorder.discard())
  for (let round = 0; round < 10; round++) {
    view.rerender(<Page />)
    if (view.queryByRole('button')) fireEvent.click(view.getByRole('button'))
  }
  return new LogView(recorder.log).findings
}
const textsIn = (Page: () => ReactNode) => findingsIn(Page).map(({ text }) => text)

let now = 0
vi.spyOn(performance, 'now').mockImplementation(() => now)
const spend = (milliseconds: number) => void (now += milliseconds)

let serial = 0
const fresh = () => ++serial

const Cell = (_props: any) => null
const Row = memo(function Row(_props: any) {
  return (
    <>
      <Cell />
      <Cell />
    </>
  )
})
const Cart = Object.assign(createContext({}), { displayName: 'Cart' })
const Badge = memo(function Badge() {
  use(Cart)
  return null
})

test('a defeated memo is one finding, which takes in the renders below it', () => {
  const OrdersPage = () => [1, 2].map((key) => <Row key={key} onPick={() => {}} />)
  expect(findingsIn(OrdersPage)).toMatchObject([
    {
      text: 'Row rendered 20 times for nothing: `onPick` is a new function at each render of OrdersPage.',
      advice: expect.stringContaining('Keep one `onPick` for all items in useCallback'),
      name: 'OrdersPage',
      renders: 60,
    },
  ])
})

test('what a needless render makes anew is part of its cost, and what is made further up is not', () => {
  const Card = memo(function Card(_props: any) {
    return (
      <Cart value={{}}>
        <Row style={{}} />
        <Badge />
      </Cart>
    )
  })
  const Catalog = () => <Card onAdd={() => {}} />
  expect(findingsIn(Catalog)).toMatchObject([{ name: 'Catalog', renders: 50 }])

  const Shelf = memo((_props: any) => <Badge />)
  const Shop = () => (
    <Cart value={{}}>
      <Shelf onAdd={() => {}} />
    </Cart>
  )
  expect(
    findingsIn(Shop)
      .map(({ kind }) => kind)
      .sort(),
  ).toEqual(['defeated-memo', 'unstable-context'])
})

test('a context value that is made anew is blamed on the component that provides it', () => {
  const Shop = () => (
    <Cart value={{ items: [] }}>
      <Badge />
    </Cart>
  )
  expect(textsIn(Shop)).toEqual([
    'Badge rendered 10 times for nothing: the value of `Cart` is a new object at each render of Shop.',
  ])
})

test('a key that changes for the same props is found, and one for other props is not', () => {
  const Feed = () => (
    <>
      <Cell key={fresh()} />
      <Row key={fresh()} at={fresh()} />
    </>
  )
  expect(textsIn(Feed)).toEqual(['Cell was remounted 10 times with the same props: Feed gives it a new key.'])
})

test('a state that is set to its equal is found', () => {
  const Filters = memo(function Filters() {
    const [, setSort] = useState({ by: 'date' })
    return <button onClick={() => setSort({ by: 'date' })} />
  })
  expect(textsIn(() => <Filters />)).toEqual([
    'Filters rendered 10 times for nothing: `useState #1` got a new value that equals the old one.',
  ])
})

test('but not if an effect depends on it, since it may be set to run that effect again', () => {
  const Toaster = memo(function Toaster() {
    const [toast, setToast] = useState({ text: 'Saved' })
    useLayoutEffect(() => {}, [toast])
    return <button onClick={() => setToast({ text: 'Saved' })} />
  })
  expect(findingsIn(() => <Toaster />).map(({ kind }) => kind)).toEqual([])
})

test('a prop that cloneElement adds is blamed on the component that adds it, unless that is a library', () => {
  const Tooltip = ({ children }: any) => cloneElement(children, { onMouseOver: () => {} })
  const Page = () => (
    <Tooltip at={fresh()}>
      <Row />
    </Tooltip>
  )
  expect(textsIn(Page)).toEqual([
    'Row rendered 10 times for nothing: `onMouseOver` is a new function at each render of Tooltip.',
  ])
  setOrigins([[Tooltip, { file: 'node_modules/widgets/index.js' }]])
  expect(textsIn(Page)).toEqual(['Cell rendered 20 times only because Row did.'])
})

test('findings are in the order of their savings, whatever their kind', () => {
  const Chart = (_props: any) => (spend(80), null)
  const Legend = () => (spend(15), null)
  const Dashboard = memo(function Dashboard() {
    const [count, setCount] = useState(0)
    return (
      <button onClick={() => setCount(count + 1)}>
        <Legend />
        <Row style={{}} />
        <Chart count={count} />
      </button>
    )
  })
  expect(textsIn(() => <Dashboard />)).toEqual([
    'Chart was slow 10 times, and took up to 80 ms to render.',
    'Legend rendered 10 times only because Dashboard did.',
    'Row rendered 10 times for nothing: `style` is a new object at each render of Dashboard.',
  ])
})

test.each([
  ['one long pause', [5], []],
  ['pauses in half of the renders', [2, 3, 5, 7, 8, 10], []],
  ['three slow renders in a row', [4, 5, 6], ['Item was slow 3 times, and took up to 300 ms to render.']],
])('a component is slow only if pauses cannot explain it: %s', (_name, slowCalls, texts) => {
  let calls = 0
  const Item = (_props: any) => (spend(slowCalls.includes(calls) ? 300 : 0), null)
  expect(textsIn(() => <Item at={++calls} />)).toEqual(texts)
})

test('one slow instance among fast ones is found', () => {
  const Chart = ({ size }: any) => (spend(size), null)
  const Page = () => [0, 0, 0, 0, 20].map((size, key) => <Chart key={key} size={size} at={fresh()} />)
  expect(textsIn(Page)).toEqual(['Chart was slow 10 times, and took up to 20 ms to render.'])
})

test('one pause does not make a memo worth adding', () => {
  let calls = 0
  const Label = (_props: any) => (spend(calls === 4 ? 300 : 0), null)
  expect(textsIn(() => <Label at={Math.max(++calls, 4)} />)).toEqual([])
})

test.each<[string, (step: number) => string | number]>([
  ['a sum', (step) => `form${step * 7 + 3}`],
  ['two values', (step) => `${step + 10}-${step * 3}`],
  ['JSON', (step) => JSON.stringify({ org: step, id: step })],
  ['a date', (step) => Date.UTC(2020, 1, step)],
])('a key that is computed from a prop is deliberate: %s', (_name, keyFor) => {
  const Editor = ({ step }: any) => <Cell key={keyFor(step)} />
  expect(textsIn(() => <Editor step={fresh()} />)).toEqual([])
})

test('a random key is found beside a changing prop, unless only some renders change it', () => {
  const Feed = (_props: any) => <Cell key={Math.random()} />
  expect(findingsIn(() => <Feed at={fresh()} />)).toMatchObject([{ kind: 'unstable-key' }])

  let calls = 0
  const Form = () => <Row key={Math.floor(++calls / 3)} />
  expect(findingsIn(Form)).toEqual([])
})

const grid = { getPage: () => 1 }
const Grid = createContext<any>(grid)
const GridPager = () => <p>{use(Grid).getPage()}</p>
const BoxedPager = memo(function BoxedPager() {
  return <p>{use(Grid).grid.getPage()}</p>
})
const MemoPager = memo(function MemoPager(props: any) {
  return <p>{props.grid.getPage()}</p>
})
const Footer = () => <MemoPager grid={grid} style={{}} />
const Size = ({ maps }: any) => <p>{maps[0].size}</p>
const Width = ({ refs }: any) => <p>{refs.box.current}</p>
const Path = () => <p>{location.pathname}</p>
const Year = () => <p>{new Date().getFullYear()}</p>
function useMeasuredRef() {
  const ref = useRef<HTMLElement>(null)
  useLayoutEffect(() => void ref.current!.getBoundingClientRect())
  return ref
}
const Popover = () => <i ref={useMeasuredRef()} />
const Marker = () => <i ref={(element) => void element?.getBoundingClientRect()} />
const [maps, refs] = [[new Map()], { box: { current: 1 } }]

test.each<[string, () => ReactNode]>([
  ['`getPage` in GridPager', () => <GridPager />],
  [
    '`getPage` in BoxedPager',
    () => (
      <Grid value={{ grid }}>
        <BoxedPager />
      </Grid>
    ),
  ],
  ['`getPage` in MemoPager', () => <Footer />],
  ['`useEffect` in Popover', () => <Popover />],
  ['`ref` in Marker', () => <Marker />],
  ['`size` in Size', () => <Size maps={maps} />],
  ['`current` in Width', () => <Width refs={refs} />],
  ['`location.pathname` in Path', () => <Path />],
  ['`new Date()` in Year', () => <Year />],
])('a finding that would skip a read of mutable data names it: %s', (read, Page) => {
  expect(findingsIn(Page)).toMatchObject([{ advice: expect.stringContaining(`First check ${read}:`) }])
})

test('plain data and actions get no such warning', () => {
  const Session = createContext({ user: { name: 'Ann', current: true }, logOut() {} })
  function Account() {
    const session = use(Session)
    return <i onClick={() => session.logOut()}>{session.user.current && session.user.name}</i>
  }
  expect(findingsIn(() => <Account />)).toMatchObject([
    { advice: expect.not.stringContaining('First check') },
  ])
})

test('a ref is advised without a warning for an event handler, but not for a render prop', () => {
  const [ofHandler] = findingsIn(() => <Row onPick={() => {}} />)
  const [ofRenderProp] = findingsIn(() => <Row format={() => ''} />)
  expect(ofHandler!.advice).not.toContain('stale')
  expect(ofRenderProp!.advice).toContain(
    'If `format` can be called during render, a ref would leave the page stale',
  )
})

test('where memo would skip a slow render, that is one finding', () => {
  const Chart = () => (spend(40), null)
  const Page = () => <Chart />
  expect(findingsIn(Page)).toMatchObject([
    { kind: 'slow-render', renders: 10, time: 400, advice: expect.stringContaining('Wrap Chart in memo') },
  ])
})

test('only the topmost missing memo is listed', () => {
  const Week = () => [1, 2].map((key) => <Cell key={key} />)
  const Month = () => [1, 2].map((key) => <Week key={key} />)
  const Page = () => <Month />
  expect(findingsIn(Page)).toMatchObject([{ kind: 'missing-memo', name: 'Month', renders: 70 }])
})

test('a context is not blamed for a reader that its parent renders anyway', () => {
  const Field = ({ children }: any) => <Cart value={{ name: 'city' }}>{children}</Cart>
  const Caption = () => (use(Cart), null)
  const Page = () => (
    <Field>
      <Caption />
    </Field>
  )
  expect(textsIn(Page)).toEqual([])
})

test('each value is blamed on the component that made it, in one finding that needs both changes', () => {
  const Toolbar = ({ onSave }: any) => <Row style={{ color: 'teal' }} onSave={onSave} />
  const Page = () => <Toolbar length={fresh()} onSave={() => {}} />
  expect(textsIn(Page)).toEqual([
    'Row rendered 10 times for nothing: `style` is a new object at each render of Toolbar, and `onSave` is a new function at each render of Page.',
  ])
})

test('a useCallback with an unstable dependency is not asked for again', () => {
  function Own() {
    const options = { limit: 1 }
    return <Row onPick={useCallback(() => options, [options])} />
  }
  expect(findingsIn(Own)).toMatchObject([
    { name: 'Own', advice: expect.stringContaining('has a dependency that is new') },
  ])

  const List = ({ options }: any) => <Row onPick={useCallback(() => options, [options])} />
  const Page = () => <List at={fresh()} options={{ limit: 1 }} />
  expect(textsIn(Page)).toEqual([
    'Row rendered 10 times for nothing: `options` is a new object at each render of Page.',
  ])
})

test('a function that a custom hook makes at each render is found, and all its renders are promised', () => {
  const useToggle = () => () => {}
  const Page = () => <Row onPick={useToggle()} />
  expect(findingsIn(Page)).toMatchObject([
    { renders: 30, advice: expect.stringContaining('A hook or helper returns') },
  ])
})

test('a nested component is blamed on the one that defines it, and a wrapper on the one that applies it', () => {
  const List = ({ fields: [{ View }] }: any) => <View />
  const Page = () => (
    <List
      fields={[
        {
          View() {
            return <input />
          },
        },
      ]}
    />
  )
  expect(textsIn(Page)).toEqual(['View was remounted 10 times: it is defined anew at each render of Page.'])

  const withGuard = (Inner: any) =>
    function Guarded() {
      return <Inner />
    }
  const Mail = () => createElement(withGuard(Cell))
  expect(textsIn(Mail)).toEqual([
    'Guarded was remounted 10 times: it is defined anew at each render of Mail.',
  ])
})

test('a nested component that useMemo keeps for a while is not said to be new at each render', () => {
  let calls = 0
  function Page() {
    const View = useMemo(
      () =>
        function View() {
          return <input />
        },
      [Math.floor(++calls / 5)],
    )
    return createElement(View)
  }
  expect(textsIn(Page)).toContain('View was remounted twice: it is defined anew at some renders of Page.')
})

test('memo is not advised for a component that is given a mutable object, even while that stays the same', () => {
  const table = { getPage: () => 1 }
  const Pager = (props: any) => <p>{props.table.getPage()}</p>
  const Page = () => <Pager table={table} />
  expect(textsIn(Page)).toEqual([])
})

test('nor where React Compiler covers the parent', () => {
  function Page() {
    const cache = c(1)
    return <Cell at={cache.length} />
  }
  expect(textsIn(Page)).toEqual([])
})

test("a library's context is no finding, and its minified names stand in none", () => {
  const Provider = ({ children }: any) => <Cart value={{}}>{children}</Cart>
  const q = memo(function q(_props: any) {
    return null
  })
  const origin = { file: 'node_modules/widgets/index.js' }
  setOrigins([
    [Provider, origin],
    [q.type, origin],
  ])
  const Page = () => (
    <Provider at={fresh()}>
      <Badge />
      {createElement(q, { style: {} })}
    </Provider>
  )
  expect(textsIn(Page)).toEqual([
    "A library's component rendered 10 times for nothing: `style` is a new object at each render of Page.",
  ])
})

test('a sound app has none, and nor has what a library does within itself', () => {
  const Inside = memo((_props: any) => null)
  const Widget = () => <Inside style={{}} />
  const origin = { file: 'node_modules/widgets/index.js' }
  setOrigins([
    [Widget, origin],
    [Inside.type, origin],
  ])
  function Sound() {
    const value = useMemo(() => ({}), [])
    return (
      <Cart value={value}>
        <Badge />
        <Row onPick={useCallback(() => {}, [])} />
        <Widget />
      </Cart>
    )
  }
  expect(textsIn(Sound)).toEqual([])
})
