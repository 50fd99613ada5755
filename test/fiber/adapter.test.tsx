/** @jsxRuntime classic */
import { expect, test, vi } from 'vitest'
import { nameOfType } from '../../src/fiber/components/names.ts'
import { createInspector, type TreeNode } from '../../src/index.ts'
import { rootOfContainer } from '../../src/fiber/dom/dom-links.ts'
import { Box, Gate, newContainer, onEveryReact, outline, React } from './reacts.ts'

const app = createInspector()
const kinds = (nodes: Iterable<TreeNode>) => Array.from(nodes, ({ name, kind }) => `${name}/${kind}`)
const tags = (node: TreeNode | null) => node!.elements.map(({ localName }) => localName).join(' ')

onEveryReact((kit) => {
  test('a class is named by its static getter, unless that throws', () => {
    const named = (get: () => unknown): any => {
      class Base extends React.Component {
        render() {
          return null
        }
      }
      return Object.defineProperty(Base, 'displayName', { get })
    }
    const [Chart, Odd] = [named(() => 'Chart'), named(() => 7)]
    kit.mount([<Chart key="a" />, <Odd key="b" />])
    expect(kinds(app.walk())).toEqual(['Chart/class', 'Base/class'])
    expect(nameOfType(named(() => JSON.parse('{')))).toBe('Base')
  })

  if (kit.version === 19)
    test('a ViewTransition is a node, and a target', () => {
      kit.mount(<React.ViewTransition name="hero" children={<p />} />)
      expect(kinds(app.walk())).toEqual(['ViewTransition/viewTransition', 'p/element'])
      expect(app.find(React.ViewTransition)!.props.name).toBe('hero')
    })

  test('every kind of component is one node, under its name', async () => {
    const { memo, forwardRef, lazy, createContext, Suspense, StrictMode, Fragment } = React
    const Profiler = React.Profiler ?? (React as any).unstable_Profiler
    const named = <T extends object>(type: T, displayName: string) => Object.assign(type, { displayName })
    const make = (name: string): any => Object.defineProperty(() => null, 'name', { value: name })
    class Base extends React.Component {
      static displayName = 'Shown'
      render() {
        return null
      }
    }
    class Derived extends Base {}
    const shared = make('Shared')
    const expected = {
      'Plain/function': make('Plain'),
      'Anonymous/function': make(''),
      'Label/function': named(make('hidden'), 'Label'),
      'Shown/class': Base,
      'Derived/class': Derived,
      'Simple/memo': memo(make('Simple')),
      'Compared/memo': memo(make('Compared'), () => true),
      'Both/memo': memo(forwardRef(make('Both'))),
      'Twice/memo': memo(memo(make('Twice'))),
      'First/memo': named(memo(shared), 'First'),
      'Second/memo': named(memo(shared), 'Second'),
      'Outer/memo': named(memo(named(forwardRef(make('hidden')), 'Inner')), 'Outer'),
      'Forward/forwardRef': forwardRef(make('Forward')),
      'Renamed/forwardRef': named(forwardRef(make('hidden')), 'Renamed'),
      'Late/lazy': lazy(async () => ({ default: make('Late') })),
      'LateMemo/lazy': lazy(async () => ({ default: named(memo(make('hidden')), 'LateMemo') })),
      'LateBoth/lazy': lazy(async () => ({ default: memo(forwardRef(make('LateBoth'))) })),
    }
    const Theme = named(createContext(0), 'Theme')
    const Unnamed = createContext(0)
    const types = Object.values(expected)
    kit.mount(
      <StrictMode>
        <Profiler id="p" onRender={() => {}}>
          <Theme.Provider value={1}>
            <Theme.Consumer>{() => <Fragment key="f">text{[<hr key="a" />]}</Fragment>}</Theme.Consumer>
            <Unnamed.Provider value={1} />
          </Theme.Provider>
        </Profiler>
        <Suspense fallback={null}>
          {types.map((Type, index) => (
            <Type key={index} />
          ))}
        </Suspense>
      </StrictMode>,
    )
    await expect
      .poll(() => kinds(app.walk()), { interval: 5, timeout: 20_000 })
      .toEqual([
        'Profiler/profiler',
        'Theme.Provider/provider',
        'Theme.Consumer/consumer',
        'hr/element',
        'Context.Provider/provider',
        'Suspense/suspense',
        ...Object.keys(expected),
      ])
    expect(types.map((type) => app.findAll(type).map(({ key }) => key))).toEqual(
      types.map((_, at) => [`${at}`]),
    )
    expect([...types, Theme, Theme.Provider].map(nameOfType)).toEqual([
      ...Object.keys(expected).map((label) => label.split('/')[0]),
      'Theme.Provider',
      'Theme.Provider',
    ])
    expect(outline(app.findAll(shared))).toBe('First:1 Second:1')
    expect(outline(app.findAll(Base, { derived: true }))).toBe('Shown:1 Derived:1')
    expect(outline(app.findAll(':extends(Shown)'))).toBe('Shown:1 Derived:1')
    expect(outline([Suspense, Profiler, Theme.Provider].map((type) => app.find(type)!))).toBe(
      'Suspense:0 Profiler:0 Theme.Provider:1',
    )
    expect(app.findAll(Theme.Consumer).at(-1)!.name).toBe('Theme.Consumer')
  })

  test('a memo around a wrapper adds one level of depth', () => {
    const Wrapped = React.memo(React.forwardRef((_props, _ref) => <p />))
    const { container } = kit.mount(<Wrapped />)
    const paragraph = app.fromElement(container.querySelector('p'))!
    expect(paragraph.depth).toBe(1)
    expect(paragraph.parent).toBe(app.find(Wrapped))
    expect(paragraph.parent!.children).toEqual([paragraph])
  })

  test('a portal stays below its React parent', () => {
    const outside = newContainer()
    kit.mount(
      <Box id="owner">
        <main>{kit.ReactDOM.createPortal(<dialog>Hi</dialog>, outside)}</main>
        <footer />
      </Box>,
    )
    expect(outline(app.walk())).toBe('Box:0 main:1 dialog:1 footer:1')
    expect(tags(app.find('#owner'))).toBe('main dialog footer')
    expect(app.fromElement(outside.firstElementChild)).toBe(app.find('main > dialog:text(Hi)'))
  })

  test('Suspense shows its content or its fallback, and what it hides stays mounted', () => {
    const view = (shut: boolean) => (
      <React.Suspense fallback={<progress />}>
        <Gate shut={shut} />
        <Box>
          <p>Loaded</p>
        </Box>
      </React.Suspense>
    )
    const root = kit.mount(view(true))
    expect(outline(app.walk())).toBe('Suspense:0 progress:1')
    root.render(view(false))
    expect(outline(app.walk())).toBe('Suspense:0 Gate:1 Box:1 p:2')
    const [boundary, , , paragraph] = app.walk()

    root.render(view(true))
    expect(outline(app.walk())).toBe('Suspense:0 progress:1')
    expect(app.find(':text(Loaded), :has(p)')).toBeNull()
    expect(tags(boundary!)).toBe('progress')
    expect([paragraph!.mounted, paragraph!.parent!.name]).toEqual([true, 'Box'])
    expect(() => paragraph!.selector).toThrow("not in the inspector's tree")

    root.render(view(false))
    expect(app.find('p')).toBe(paragraph)
    expect(tags(boundary!)).toBe('p')
  })

  test('a Suspense may have no content, or no fallback to show', () => {
    kit.mount(
      <Box>
        <React.Suspense fallback={<i />} />
        <React.Suspense fallback={null}>
          <Gate shut />
        </React.Suspense>
      </Box>,
    )
    expect(outline(app.walk())).toBe('Box:0 Suspense:1 Suspense:1')
  })

  test('an error boundary shows what took the place of its content', () => {
    vi.spyOn(console, 'error').mockImplementation(() => {})
    const quiet = (event: Event) => event.preventDefault()
    class Boundary extends React.Component<any> {
      state = { failed: false }
      static getDerivedStateFromError = () => ({ failed: true })
      render() {
        return this.state.failed ? <em /> : this.props.children
      }
    }
    function Bomb({ armed }: { armed: boolean }) {
      if (armed) throw new Error('Boom')
      return <p />
    }
    const root = kit.mount(<Boundary children={<Bomb armed={false} />} />)
    const bomb = app.find(Bomb)!
    window.addEventListener('error', quiet)
    root.render(<Boundary children={<Bomb armed />} />)
    window.removeEventListener('error', quiet)
    expect([outline(app.walk()), bomb.mounted]).toEqual(['Boundary:0 em:1', false])
  })

  test('a hydrated root is read like any other', async () => {
    const container = newContainer()
    container.innerHTML = '<p>Hi</p>'
    const served = container.firstElementChild
    kit.mount(<Box children={<p>Hi</p>} />, container, true)
    await vi.waitUntil(() => app.find('p'), { interval: 5, timeout: 20_000 })
    expect(app.fromElement(served)!.parent!.name).toBe('Box')
  })

  if (!kit.isLegacy) {
    test("a dehydrated boundary has no children yet, but has the server's elements", async () => {
      const container = newContainer()
      container.innerHTML = '<main><!--$--><p>Hi</p><!--$--><b></b><!--/$--><i></i><!--/$--><hr></main>'
      let arrive!: () => void
      const Content = () => [<p key="p">Hi</p>, <React.Suspense key="s" children={<b />} />, <i key="i" />]
      const loading = new Promise<void>((resolve) => (arrive = resolve))
      const Late = React.lazy(() => loading.then(() => ({ default: Content })))
      kit.mount(
        <main>
          <React.Suspense fallback={<progress />} children={<Late />} />
          <hr />
        </main>,
        container,
        true,
      )
      const boundary = await vi.waitUntil(() => app.find('Suspense'), { interval: 5, timeout: 20_000 })
      expect(outline(app.walk())).toBe('main:0 Suspense:0 hr:0')
      expect(tags(boundary)).toBe('p b i')

      arrive()
      await vi.waitUntil(() => app.find('b'), { interval: 5, timeout: 20_000 })
      expect(outline(boundary.findAll('*'))).toBe('Content:1 p:2 Suspense:2 b:3 i:2')
      expect(tags(boundary)).toBe('p b i')
    })

    test('a render that never commits changes nothing', async () => {
      let advance!: () => void
      let hasRendered = false
      function Screen() {
        const [step, setStep] = React.useState(0)
        advance = () => React.startTransition(() => setStep(1))
        hasRendered = step === 1
        return [
          <Box key="box" step={step} />,
          step === 1 && <hr key="hr" />,
          <Gate key="gate" shut={step === 1} />,
        ]
      }
      kit.mount(<React.Suspense fallback={<progress />} children={<Screen />} />)
      const box = app.find(Box)!
      advance()
      await vi.waitUntil(() => hasRendered, { interval: 5, timeout: 20_000 })
      expect(outline(app.walk())).toBe('Suspense:0 Screen:1 Box:2 Gate:2')
      expect([box.props.step, app.find('[step=1]')]).toEqual([0, null])
    })
  }

  if (kit.version >= 19) {
    test('what an Activity hides stays in the tree, but is not shown text', () => {
      const view = (mode: 'visible' | 'hidden') => (
        <main>
          <React.Activity mode={mode} children={<Box children={<p>Tab</p>} />} />
        </main>
      )
      const root = kit.mount(view('visible'))
      const paragraph = app.find('main:text(Tab) Activity:kind(activity) p')!
      root.render(view('hidden'))
      expect(outline(app.walk())).toBe('main:0 Activity:0 Box:1 p:2')
      expect(app.find('Activity[mode=hidden] p')).toBe(paragraph)
      expect(app.find('main:text(Tab)')).toBeNull()
    })

    test('hoisted elements and those of a whole document are elements', () => {
      const page = document.implementation.createHTMLDocument()
      const view = <html children={[<head key="h" />, <body key="b" children={<title>Hi</title>} />]} />
      kit.mount(view, page as any)
      const inspector = createInspector({ root: page })
      expect(kinds(inspector.walk())).toEqual([
        'html/element',
        'head/element',
        'body/element',
        'title/element',
      ])
      expect(inspector.find('title')!.elements[0]!.parentNode).toBe(page.head)
      expect(inspector.fromElement(page.body)).toBe(inspector.find('html > body'))
    })
  }

  test('ids come from id, data-testid, testID and key, in that order', () => {
    kit.mount([
      <Box key="k1" id="a" data-testid="b" />,
      <Box key="k2" id="" data-testid="b" />,
      <Box key="k3" id={{}} testID="c" />,
      <Box key="k4" id={0} />,
      <Box key={5} children={<Box />} />,
    ])
    expect(app.findAll(Box).map(({ id }) => id)).toEqual(['a', 'b', 'c', '0', '5', null])
    expect(app.findAll('#b').map(({ key }) => key)).toEqual(['k1', 'k2'])
    expect(app.find('#k3')!.id).toBe('c')
  })

  test('text is found however React holds it', () => {
    kit.mount(
      <main>
        <h1>{7}</h1>
        <h2>
          a {1} <b>b</b>
        </h2>
        {/* oxlint-disable-next-line react/no-danger */}
        <h3 dangerouslySetInnerHTML={{ __html: '<i>raw</i>' }} />
        <select children={<option>c {2}</option>} />
        <style>{'p {}'}</style>
      </main>,
    )
    expect(app.find('main:text("7a 1 brawc 2")')).not.toBeNull()
    expect(app.find(':text("p {}")')).toBeNull()
  })

  test("it writes to no fiber, and runs none of the app's getters", () => {
    const getter = vi.fn(() => 'Trap')
    const Sly = Object.defineProperty(() => <p id="sly" />, 'displayName', { get: getter })
    const Memo = React.memo(Box, () => false)
    const view = (step: number) => (
      <Memo step={step} user={Object.defineProperty({}, 'role', { get: getter })}>
        <React.Suspense fallback={<Sly />} children={<Gate shut />} />
        {kit.ReactDOM.createPortal(<hr />, document.body)}
      </Memo>
    )
    const root = kit.mount(view(0))
    root.render(view(1))

    // React cannot work on frozen fibers, so they are compared instead: every field, by identity.
    const fibers = new Set<any>([rootOfContainer(root.container)!.current])
    for (const { child, sibling, alternate } of fibers)
      for (const next of [child, sibling, alternate]) if (next) fibers.add(next)
    const fields = () =>
      [...fibers].flatMap((fiber) => Reflect.ownKeys(fiber).flatMap((key) => [key, fiber[key]]))
    const before = fields()
    getter.mockClear()

    const inspector = createInspector()
    for (const node of inspector.walk())
      for (const key of Object.getOwnPropertyNames(Object.getPrototypeOf(node))) Reflect.get(node, key)
    const query = '[user.role], [key], #sly, :like(trap), :extends(Trap), :text(x), :file(x), :kind(lazy)'
    expect(outline(inspector.findAll(query))).toBe('p:3')
    expect(inspector.findAll(Sly, { derived: true })).toHaveLength(1)

    const after = fields()
    expect(after.length).toBe(before.length)
    expect(after.filter((value, index) => !Object.is(value, before[index]))).toHaveLength(0)
    expect(getter).not.toHaveBeenCalled()
  })
})
