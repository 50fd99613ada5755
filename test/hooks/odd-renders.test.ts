import { describe, expect, test } from 'vitest'
import { domRenderers } from '../../src/fiber/commits/global-hook.ts'
import { onEveryReact } from '../fiber/reacts.ts'
import { inspect, isIntercepted, linesOfHooks, loadScript } from './page.ts'

const LIBRARY = {
  'node_modules/held/index.js': 'export const useHeld = (value) => React.useRef(value).current',
}

const finishers: (() => void)[] = []

onEveryReact((kit) => {
  describe.runIf(kit.hook === 'first' && kit.version !== 16.8)('hooks are named', () => {
    async function read(source: string, given: object = {}) {
      const { App } = loadScript(
        kit,
        { 'app.jsx': `import { useHeld } from 'held'\n${source}`, ...LIBRARY },
        given,
      )
      const mounted = kit.mount(kit.React.createElement(App, { round: 0 }))
      const app = inspect(mounted.container)
      await app.readHooks()
      return {
        app,
        container: mounted.container,
        lines: (query = '*') => linesOfHooks(app.find(query)!.hooks),
        async render(round: number) {
          mounted.render(kit.React.createElement(App, { round }))
          await app.readHooks()
        },
      }
    }

    test('in a component that sets its own state as it renders', async () => {
      const { render, lines } = await read(`export function App({ round }) {
  const [seen, setSeen] = React.useState(round)
  if (seen !== round) setSeen(round)
  const first = useHeld(round)
  return null
}`)
      await render(1)
      expect(lines()).toEqual(['useState seen = 1', 'useHeld first = 0', '  useRef = 0'])
    })

    test('but not from a render that suspends half way', async () => {
      const { render, lines } = await read(`const Theme = React.createContext('plain')
function Inner({ round }) {
  const first = useHeld('a')
  if (round === 1) throw new Promise(() => {})
  const theme = React.useContext(Theme)
  return null
}
export const App = ({ round }) => <React.Suspense fallback={null}><Inner id="inner" round={round} /></React.Suspense>`)
      await render(1)
      await render(2)
      expect(lines('#inner')).toEqual(['useHeld first = "a"', '  useRef = "a"', 'useContext theme = "plain"'])
    })

    test('but not in a node that calls other hooks than the one that was read', async () => {
      const { render, lines, app } = await read(`function Inner({ id }) {
  if (id === 'a') { const [count] = React.useState(1) } else { const held = React.useRef(2) }
  return null
}
export const App = () => <><Inner id="a" /><Inner id="b" /></>`)
      await render(1)
      expect([lines('#a'), lines('#b')]).toEqual([['useState count = 1'], ['useRef = 2']])
      expect((await app.readHooks('#b')).problems).toEqual([expect.stringContaining('calls other hooks')])
    })

    test('with the context that each node was given', async () => {
      const { render, lines } =
        await read(`const [A, B] = [React.createContext('of a'), React.createContext('of b')]
function Inner({ from }) {
  const value = React.useContext(from)
  return null
}
export const App = () => <><Inner id="a" from={A} /><Inner id="b" from={B} /></>`)
      await render(1)
      expect([lines('#a'), lines('#b')]).toEqual([
        ['useContext value = "of a"'],
        ['useContext value = "of b"'],
      ])
    })

    test('and a variable that may not hold the state is not taken for it', async () => {
      const { render, app } = await read(`function useEither(isFixed) {
  const [inner] = React.useState(1)
  if (isFixed) return 2
  return inner
}
function useChanged() {
  let [inner] = React.useState(1)
  inner += 1
  return { inner }
}
function useOverwritten() {
  const [inner] = React.useState(1)
  return { inner, ...{ inner: 2 } }
}
export function App() {
  const either = useEither(true)
  const { inner: changed } = useChanged()
  const { inner: overwritten } = useOverwritten()
  const [{ absent = 2 }] = React.useState({})
  return null
}`)
      await render(1)
      expect(app.find('*')!.hooks.map(({ value }) => value)).toEqual([undefined, undefined, undefined, {}])
      const names = ['inner', 'either', 'changed', 'overwritten', 'absent']
      expect(names.filter((name) => app.find(`:state(${name}!=x)`))).toEqual(['inner'])
    })

    test('through an accessor that a library put on the dispatcher, which stays', async () => {
      const holder: any = domRenderers().at(-1)!.currentDispatcherRef
      const key = kit.version === 19 ? 'H' : 'current'
      let value = holder[key]
      const accessor = {
        get: () => value,
        set: (next: unknown) => void (value = next),
        configurable: true,
        enumerable: true,
      }
      Object.defineProperty(holder, key, accessor)
      const { render, lines } = await read(
        'export function App() {\n  const first = useHeld(1)\n  return null\n}',
      )
      await render(1)

      expect(lines()).toEqual(['useHeld first = 1', '  useRef = 1'])
      expect(Object.getOwnPropertyDescriptor(holder, key)).toEqual(accessor)
      Object.defineProperty(holder, key, { value, writable: true })
      expect(isIntercepted()).toBe(false)
    })

    test.runIf(kit.version === 19)('with the status of the form that is being sent', async () => {
      const { render, lines, container, app } = await read(
        `function Status() {
  const { pending } = ReactDOM.useFormStatus()
  return pending ? 'sending' : 'idle'
}
export const App = () => <form action={() => new Promise((resolve) => finishers.push(resolve))}><Status id="status" /></form>`,
        { finishers },
      )
      await render(1)
      container.querySelector('form')!.requestSubmit()
      await expect.poll(() => container.textContent).toBe('sending')
      expect(lines('#status')).toEqual([
        expect.stringMatching(/^useFormStatus { pending } = {"pending":true/),
      ])
      expect(app.findAll(':context(Context)')).toEqual([])
      finishers.pop()!()
      await expect.poll(() => container.textContent).toBe('idle')
    })
  })
})
