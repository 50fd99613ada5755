import { expect, test, vi } from 'vitest'
import { onEveryReact } from '../fiber/reacts.ts'
import { inspect, loadScript } from './page.ts'

const NUMBERS = [...Array(25).keys()]
const FILES = {
  'app.jsx': `import { useFlag } from 'flags'
${NUMBERS.map((n) => `function Card${n}() { const [open] = React.useState(${n} % 5 === 0); rendered(); return null }`).join('\n')}
function useOnline() { const [is] = React.useState(true); React.useDebugValue(is ? 'Online' : 'Offline') }
function Friend() { useOnline(); return null }
function Flagged() { const a = useFlag('a'), b = useFlag('b'); return null }
export const App = () => <p>${NUMBERS.map((n) => `<Card${n} />`).join('')}<Friend /><Flagged /></p>`,
  'node_modules/flags/index.js': 'export const useFlag = (name) => React.useState(name)[0]',
}

onEveryReact((kit) => {
  test('of many types, only those that the source leaves open are rendered', async () => {
    const rendered = vi.fn()
    const { App } = loadScript(kit, FILES, { rendered })
    const app = inspect(kit.mount(kit.React.createElement(App)).container)
    rendered.mockClear()
    await app.readHooks()

    expect(app.findAll(':state(open)')).toHaveLength(5)
    expect(rendered).not.toHaveBeenCalled()
    // Only these can be asked to render.
    if (kit.build !== 'development' || kit.hook !== 'first' || kit.version === 16.8) return
    expect(app.find(':hook(Online)')?.name).toBe('Friend')
    expect(app.find(':state(b=b)')?.name).toBe('Flagged')
  })
})
