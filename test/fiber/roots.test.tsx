/** @jsxRuntime classic */
import { expect, onTestFinished, test, vi } from 'vitest'
import { onCommit, type Commit } from '../../src/fiber/commits/commits.ts'
import { renderedIn } from '../../src/fiber/commits/diff.ts'
import { interceptCommits } from '../../src/fiber/commits/root-accessor.ts'
import { nameOf } from '../../src/fiber/components/names.ts'
import { hookCoversAllRoots } from '../../src/fiber/commits/roots.ts'
import { rootOfContainer, UI_ATTRIBUTE } from '../../src/fiber/dom/dom-links.ts'
import { createInspector } from '../../src/index.ts'
import { Box, loadReact, newContainer, onEveryReact, React } from './reacts.ts'

const app = createInspector()
const ids = (inspector = app) => inspector.findAll(Box).map(({ id }) => id)
const shadowContainer = (host = newContainer()) => newContainer(host.attachShadow({ mode: 'open' }))

function listen() {
  const spy = vi.fn<(commit: Commit) => void>()
  onTestFinished(onCommit(spy))
  spy.mockClear()
  return spy
}

onEveryReact((kit) => {
  test('roots come and go, and are in document order', () => {
    const [first, host, last] = [newContainer(), newContainer(), newContainer()]
    expect(ids()).toEqual([])
    kit.mount(<Box id="last" />, last)
    const shadowed = kit.mount(<Box id="shadow" />, shadowContainer(shadowContainer(host)))
    const root = kit.mount(<Box id="first" />, first)
    expect(ids()).toEqual(['first', 'shadow', 'last'])

    const node = app.find('#first')!
    root.unmount()
    shadowed.container.remove()
    expect([ids(), node.mounted]).toEqual([['last'], false])
    kit.mount(<Box id="again" />, first)
    document.body.prepend(shadowed.container)
    expect(ids()).toEqual(['shadow', 'again', 'last'])
  })

  test('a root inside another is a tree of its own', () => {
    const { container } = kit.mount(<Box id="outer" children={<section />} />)
    kit.mount(<Box id="inner" />, container.querySelector('section')!)
    expect(ids()).toEqual(['outer', 'inner'])
    expect([app.find('#inner')!.depth, app.find('#outer #inner')]).toEqual([0, null])
  })

  test('an inspector with a root sees only what is in that element', () => {
    const view = (id: string) => <Box id="outer" children={<section children={<Box id={id} />} />} />
    const root = kit.mount(view('a'))
    const detached = kit.mount(<Box id="detached" />, document.createElement('div'))
    const other = kit.mount(<Box id="other" children={<p />} />)
    const inSection = createInspector({ root: root.container.querySelector('section')! })
    root.render(view('b'))

    expect(ids(createInspector({ root: root.container }))).toEqual(['outer', 'b'])
    expect(ids(createInspector({ root: detached.container }))).toEqual(['detached'])
    expect(ids(inSection)).toEqual(['b'])
    expect(inSection.find('#outer #b')!.depth).toBe(1)
    expect(inSection.fromElement(other.container.firstElementChild)).toBeNull()
    expect(ids()).toEqual(['outer', 'b', 'other'])
  })

  test('a closed shadow root can be inspected by whoever holds it', () => {
    const shadow = newContainer().attachShadow({ mode: 'closed' })
    kit.mount(<Box id="closed" />, newContainer(shadow))
    expect(ids(createInspector({ root: shadow }))).toEqual(['closed'])
  })

  test('a search sees the old tree during a render, and the new one from a layout effect', () => {
    const seen: string[] = []
    const look = (when: string) => void seen.push(`${when} ${ids().join()}`)
    function Probe({ id }: { id: string }) {
      look('render')
      React.useLayoutEffect(() => look('effect'))
      return <Box id={id} />
    }
    kit.mount(<Probe id="a" />).render(<Probe id="b" />)
    expect(seen).toEqual(['render ', 'effect a', 'render a', 'effect b'])
  })

  test('the page is searched and watched only when the hook came late', () => {
    kit.mount(<Box />)
    ids()
    expect(hookCoversAllRoots()).toBe(kit.hook === 'first')
  })

  test('a commit that changes the DOM is reported before the next task', async () => {
    const listener = listen()
    const root = kit.mount(<p />)
    for (const update of [
      () => {},
      () => root.render(<p title="a" />),
      () => root.render(<b />),
      root.unmount,
    ]) {
      update()
      await Promise.resolve()
      expect(listener.mock.lastCall![0].exact).toBe(true)
      listener.mockClear()
    }
  })

  test('a commit that leaves the DOM alone is reported too, at once', () => {
    const root = kit.mount(<Box id="a" />)
    const listener = listen()
    root.render(<Box id="b" />)
    expect(listener).toHaveBeenCalledOnce()
  })

  test('each of two commits in a row is reported, with what it rendered', () => {
    function Twice({ id }: { id: string }) {
      const [seen, setSeen] = React.useState(id)
      // oxlint-disable-next-line react/set-state-in-effect
      React.useLayoutEffect(() => setSeen(id), [id])
      return <Box id={seen} />
    }
    const root = kit.mount(<Twice id="a" />)
    const rendered: string[] = []
    const stop = onCommit(({ exact, diff }) => exact && rendered.push(renderedIn(diff()).map(nameOf).join()))
    root.render(<Twice id="b" />)
    stop()
    expect(rendered).toEqual(['Twice,Box', 'Twice,Box'])
  })

  test('a root and its container are left as they were once the last listener stops', () => {
    const { container } = kit.mount(<p />)
    const root = rootOfContainer(container)!
    const inherited = Reflect.ownKeys(Node.prototype)
    const stops = [onCommit(() => {}), onCommit(() => {})]
    const isPlain = () => 'value' in Object.getOwnPropertyDescriptor(root, 'current')!
    stops[0]!()
    expect(isPlain()).toBe(kit.hook === 'first')
    stops[1]!()
    expect(Object.getOwnPropertyDescriptor(root, 'current')).toEqual({
      value: root.current,
      writable: true,
      enumerable: true,
      configurable: true,
    })
    expect(Reflect.ownKeys(Node.prototype)).toEqual(inherited)
  })

  test("another tool's accessor on a root goes on working, under ours and over it", () => {
    const app = kit.mount(<p />)
    const heard: string[] = []
    const theirs = (name: string) => interceptCommits(rootOfContainer(app.container)!, () => heard.push(name))
    const stopUnder = theirs('under')
    const stop = onCommit(({ exact }) => exact && heard.push('ours'))
    const stopOver = theirs('over')
    app.render(<b />)
    stop()
    app.render(<i />)
    stopOver()
    stopUnder()
    app.render(<u />)
    expect(heard.sort()).toEqual(['ours', 'over', 'over', 'under', 'under'])
    expect(createInspector().print()).toBe('u')
  })

  if (kit.version !== 16.8) {
    test("a React's next root is heard from its first commit, wherever it is and though it changes no DOM", () => {
      kit.mount(<p />)
      const container = newContainer(newContainer().attachShadow({ mode: 'closed' }))
      container.innerHTML = '<b></b>'
      const listener = listen()
      kit.mount(<b />, container, true)
      expect(listener.mock.calls.map(([{ root }]) => root)).toContain(rootOfContainer(container))
    })
  }

  test('a listener that throws disturbs neither React nor other listeners', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const error = vi.spyOn(console, 'error')
    const stop = onCommit(() => {
      throw new Error('Faulty listener')
    })
    const next = listen()
    const { container } = kit.mount(<p>Fine</p>)
    await Promise.resolve()
    stop()
    expect(container.textContent).toBe('Fine')
    expect(next).toHaveBeenCalled()
    expect(warn).toHaveBeenCalledWith(expect.stringContaining('Fiberscope'), new Error('Faulty listener'))
    expect(error).not.toHaveBeenCalled()
  })

  test('a stopped listener hears no more', async () => {
    const listener = vi.fn()
    onCommit(listener)()
    listener.mockClear()
    kit.mount(<p />)
    await Promise.resolve()
    expect(listener).not.toHaveBeenCalled()
  })

  if (kit.hook === 'late') {
    test("Fiberscope's own UI is left out", () => {
      const host = newContainer()
      host.setAttribute(UI_ATTRIBUTE, '')
      const { container } = kit.mount(<p />, shadowContainer(host))
      expect([app.find('p'), app.fromElement(container.firstElementChild)]).toEqual([null, null])
    })
  }

  test('a second React shares the page', () => {
    const other = loadReact(kit.version === 19 ? 16 : 19, 'production')
    const { container } = kit.mount(<Box id="one" children={<p />} />)
    const inner = other.mount(other.React.createElement(Box, { id: 'two' }), container.querySelector('p')!)
    expect(ids()).toEqual(['one', 'two'])
    inner.render(other.React.createElement(Box, { id: 'three' }))
    kit.mount(<Box id="four" />)
    expect(ids()).toEqual(['one', 'three', 'four'])
  })
})
