import { expect, onTestFinished, test } from 'vitest'
import { connect } from '../backend/connect.ts'
import { onRecoveryChange, recoveryStatus } from '../../src/sources/index.ts'
import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { forgetHook, loadReact } from '../fiber/reacts.ts'
import { inspect, loadScript } from '../hooks/page.ts'

test('among many types, those of the rows on screen are published first', async () => {
  forgetHook()
  installHook()
  const react = loadReact(19, 'development')
  const names = Array.from({ length: 150 }, (_, index) => `Card${index}`)
  const source = `${names.map((name) => `function ${name}() { return '${name}' }`).join('\n')}
export const App = () => <><${names.join(' /><')} /></>`
  const { App } = loadScript({ ...react, build: 'development' }, { 'app.jsx': source })
  const { container } = react.mount(react.React.createElement(App))
  const app = inspect(container)
  const before = recoveryStatus().examined
  const steps = new Set<string>()
  onTestFinished(
    onRecoveryChange(() => {
      if (recoveryStatus().examined > before)
        steps.add(['Card5', 'Card140'].map((name) => app.find(name)!.source?.line).join())
    }),
  )

  await connect(container).request('rows', { top: 0, visible: 10, drift: 0 })
  await expect.poll(() => [...steps]).toEqual(['6,', '6,141'])
})
