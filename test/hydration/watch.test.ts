import { afterEach, expect, onTestFinished, test, vi } from 'vitest'
import { runTool } from '../../src/backend/agents/run-tool.ts'
import { hydrationCoverage } from '../../src/fiber/hydration/coverage.ts'
import { hydrationLog } from '../../src/fiber/hydration/mismatches.ts'
import { watchHydration, watchPageHydration } from '../../src/fiber/hydration/watch.ts'
import { activePatches } from '../../src/fiber/patches.ts'
import { createInspector } from '../../src/index.ts'
import { createSession } from '../../src/inspector/session.ts'
import { loadReact, newContainer } from '../fiber/reacts.ts'

afterEach(() => void vi.useRealTimers())

function served(): HTMLElement {
  return Object.assign(newContainer(), { innerHTML: '<p>a</p>' })
}

test.each([17, 18] as const)('ReactDOM.hydrate on React %i never reads as checked', async (version) => {
  const { React, mount } = loadReact(version, 'production', { isLegacy: true })
  const [inspector, stopped] = [createInspector(), new AbortController()]
  const stop = watchHydration()
  onTestFinished(() => (stop(), inspector.dispose(), stopped.abort()))
  const problems = async () => (await runTool(createSession(), 'problems', {}, stopped.signal)).text

  mount(React.createElement('p', null, 'b'))
  expect(inspector.findAll(':mismatch')).toEqual([])
  expect(await problems()).toBe('0 problems.')
  mount(React.createElement('p', null, 'b'), served(), true)
  expect(() => inspector.findAll(':mismatch')).toThrow('ReactDOM.hydrate')
  expect(await problems()).toContain('ReactDOM.hydrate')
  const found = await runTool(createSession(), 'find', { query: ':mismatch' }, stopped.signal)
  expect(found.text).toContain('ReactDOM.hydrate')
})

test.each([
  ['EventTarget', EventTarget.prototype],
  ['Element', Element.prototype],
])("the page's wrapper on %s.prototype.addEventListener works, and outlasts the watch", (_, prototype) => {
  const { React, mount } = loadReact(19, 'production')
  const native = EventTarget.prototype.addEventListener
  const stop = watchHydration()
  onTestFinished(() => {
    stop()
    Reflect.deleteProperty(Element.prototype, 'addEventListener')
    EventTarget.prototype.addEventListener = native
  })
  expect(document.body.addEventListener).toBe(native)
  const wrapper = (prototype.addEventListener = vi.fn(native))
  mount(React.createElement('p', null, 'a'), served(), true)
  expect(wrapper).toHaveBeenCalled()
  createInspector().findAll('p')
  expect(hydrationCoverage()).toBe('seen')
  stop()
  expect(Object.getOwnPropertyDescriptor(prototype, 'addEventListener')!.value).toBe(wrapper)
})

test.each([false, true])('the patches stay after the load only if the page hydrates: %s', (hydrates) => {
  const { React, mount } = loadReact(19, 'production')
  hydrationLog().hasHydrated = false
  vi.spyOn(document, 'readyState', 'get')
    .mockReturnValueOnce('interactive')
    .mockReturnValueOnce('interactive')
  watchPageHydration()
  onTestFinished(() => {
    if (hydrationLog().watchers > 0 && --hydrationLog().watchers === 0) hydrationLog().stop!()
  })
  mount(React.createElement('p', null, 'a'), served(), hydrates)
  vi.useFakeTimers()
  dispatchEvent(new Event('load'))
  vi.advanceTimersByTime(30_000)
  expect(activePatches().includes('addEventListener')).toBe(hydrates)
})
