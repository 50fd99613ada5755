/** @jsxRuntime classic */
import { describe, expect, test, vi } from 'vitest'
import { forceRenders } from '../../src/fiber/state/hooks/forced-render.ts'
import { fiberOfDom } from '../../src/fiber/dom/dom-links.ts'
import { locate } from '../../src/fiber/tree/locate.ts'
import { onEveryReact, React } from '../fiber/reacts.ts'

onEveryReact((kit) => {
  function setUp() {
    const store = { todos: ['a', 'bb'], notify: () => {}, setters: [] as ((value: number) => void)[] }
    const subscribe = (listener: () => void) => ((store.notify = listener), () => {})
    const effect = vi.fn()
    function Todos({ max }: { max: number }) {
      const [min, setMin] = React.useState(0)
      // As a library does for an inline selector: one result for each render and each state of the store.
      const results = new Map<unknown, string[]>()
      const shown = React.useSyncExternalStore(subscribe, () => {
        if (!results.has(store.todos))
          results.set(
            store.todos,
            store.todos.filter(({ length }) => length > min && length <= max),
          )
        return results.get(store.todos)!
      })
      const [suffix, setSuffix] = React.useState(0)
      React.useLayoutEffect(() => {
        store.setters = [setMin, setSuffix]
        effect(shown.join())
      }, [shown])
      return <p>{`${shown.join()} ${suffix}`}</p>
    }
    const { container, render } = kit.mount(
      <React.StrictMode>
        <Todos max={9} />
      </React.StrictMode>,
    )
    effect.mockClear()
    const ask = () => forceRenders([locate(fiberOfDom(container.firstChild!)!.return!)!], () => {})
    return { store, effect, ask, render, Todos, shown: () => container.textContent }
  }

  describe.runIf(kit.build === 'development' && kit.hook === 'first' && kit.version >= 18)(
    'an asked render',
    () => {
      test('runs no effect, though the selector returns a new value', async () => {
        const { ask, effect } = setUp()
        await ask()
        expect(effect).not.toHaveBeenCalled()
      })

      test('loses no update that is merged with it', async () => {
        const { store, ask, effect, render, Todos, shown } = setUp()
        const updates: [() => void, string][] = [
          [() => ((store.todos = ['a', 'bb', 'ccc']), store.notify()), 'a,bb,ccc 0'],
          [() => kit.ReactDOM.flushSync(() => store.setters[0]!(1)), 'bb,ccc 0'],
          [() => kit.ReactDOM.flushSync(() => store.setters[1]!(7)), 'bb,ccc 7'],
          [
            () =>
              render(
                <React.StrictMode>
                  <Todos max={2} />
                </React.StrictMode>,
              ),
            'bb 7',
          ],
        ]
        for (const [update, expected] of updates) {
          const asked = ask()
          update()
          await asked
          expect(shown()).toBe(expected)
          expect(effect).toHaveBeenLastCalledWith(expected.split(' ')[0])
        }
      })
    },
  )
})
