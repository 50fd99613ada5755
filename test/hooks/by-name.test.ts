import { expect, test } from 'vitest'
import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { connect, linesOf } from '../backend/connect.ts'
import { loadReact } from '../fiber/reacts.ts'
import { inspect, loadScript } from './page.ts'

installHook()
const react = { ...loadReact(19, 'development'), build: 'development' as const }

async function start(source: string, build: 'development' | 'production' = 'development') {
  const { App } = loadScript({ ...react, build }, { 'app.jsx': source })
  const { container } = react.mount(react.React.createElement(App))
  const app = inspect(container)
  await app.readHooks()
  const panel = connect(container)
  return {
    panel,
    shown: () => container.textContent,
    names: (query: string) => app.findAll(query).map(({ name }) => name),
    async setOnMatches(query: string, row: string, path: (string | number)[], text: string) {
      await panel.view({ query })
      return panel.request('edit', { handle: await panel.select(row), path, text, everyMatch: true })
    },
  }
}

test('an edit of every match finds a state by its name in other components', async () => {
  const { shown, setOnMatches } = await start(`
    const useToggle = () => { const [on, setOn] = React.useState(false); return [on, setOn] }
    function Menu() { const [open] = React.useState(false); return open + ' ' }
    function Dialog() { const [page] = React.useState(1); const [open] = useToggle(); return page + ' ' + open + ' ' }
    function Drawer() { const [{ open = true }] = React.useState({ open: false }); return open + ' ' }
    class Popup extends React.Component { state = { open: false }; render() { return '' + this.state.open } }
    export const App = () => <><Menu /><Dialog /><Drawer /><Popup /></>`)
  expect(await setOnMatches(':state(open=false)', 'Menu', ['hooks', 0], 'true')).toEqual({
    changed: 4,
    note: '',
  })
  expect(shown()).toBe('true 1 true true true')
  await setOnMatches(':state(open)', 'Popup', ['state', 'open'], 'false')
  expect(shown()).toBe('false 1 false false false')
})

test('an edit of every match leaves out those that lack the path, and names them', async () => {
  const { shown, setOnMatches } = await start(`
    const Tags = ({ tags, style, mark = '' }) => tags.join('') + Object.values(style) + mark + ' '
    export const App = () => <>
      <Tags id="long" tags={['a', 'b', 'c']} style={{ top: 1 }} mark="?" />
      <Tags id="short" tags={['d', 'e']} style={{}} />
    </>`)
  const partly = { changed: 1, note: expect.stringMatching(/^1 had no such value to edit: \S*#short\.$/) }
  expect(await setOnMatches('Tags', 'Tags#long', ['props', 'tags', 2], 'z')).toEqual(partly)
  expect(await setOnMatches('Tags', 'Tags#long', ['props', 'style', 'top'], '2')).toEqual(partly)
  expect(shown()).toBe('abz2? de ')
  await setOnMatches('Tags', 'Tags#short', ['props', 'mark'], '!')
  expect(shown()).toBe('abz2! de! ')
  await expect(setOnMatches('Tags', 'Tags#long', ['props', 'tags', 7], 'z')).rejects.toThrow('No match has')
})

test('an object or a list is replaced as a whole, starting from its JSON if it has one', async () => {
  const { panel, shown, setOnMatches } = await start(`
    function Picker() {
      const [selected] = React.useState({ id: 1, tags: ['a'] })
      const [list] = React.useState([])
      const [odd] = React.useState({ get size() { throw new Error('Ran') } })
      return selected?.id + ' ' + list.length
    }
    export const App = () => <Picker />`)
  await panel.select('Picker')
  const { lines } = await panel.details()
  expect(lines.filter(({ path }) => path.length === 2).map(({ editText }) => editText)).toEqual([
    '{"id": 1, "tags": ["a"]}',
    '[]',
    '',
  ])
  await setOnMatches('Picker', 'Picker', ['hooks', 0], 'null')
  await setOnMatches('Picker', 'Picker', ['hooks', 1], '[1, 2]')
  expect(shown()).toBe('undefined 2')
})

test('a context with no provider goes by its variable, but not by a parameter', async () => {
  const { panel, names } = await start(`
    const CartContext = React.createContext(0), contexts = { Locale: React.createContext('en') }
    const useAny = (Given) => React.useContext(Given)
    const Secret = React.createContext(1)
    function Badge() { return React.useContext(CartContext) }
    function Price() { return React.use(contexts.Locale) + useAny(Secret) }
    export const App = () => <><Badge /><Price /></>`)
  expect([':context(Cart)', ':context(Locale)', ':context(Given)'].map(names)).toEqual([
    ['Badge'],
    ['Price'],
    [],
  ])
  await panel.select('Badge')
  expect(await linesOf(panel)).toEqual(['hooks.CartContext: 0'])
})

test.each(['development', 'production'] as const)(
  'MobX values are searched in a tree-shaken %s bundle',
  async (build) => {
    const { names } = await start(
      `import { makeAutoObservable, observable } from 'mobx'
    class Task { stage = 'late'; owners = new Map([['a', 1]]); constructor() { makeAutoObservable(this) } }
    const Job = () => null
    export const App = () => <Job task={new Task()} box={observable.box(3)} />`,
      build,
    )
    for (const query of ['[task.stage=late]', '[task.owners.a=1]', '[box.value=3]'])
      expect(names(query)).toHaveLength(1)
  },
)
