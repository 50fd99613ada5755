/** @jsxRuntime classic */
/* oxlint-disable react-hooks/rules-of-hooks, react-hooks/exhaustive-deps -- each part calls the hooks of its spec */
/* oxlint-disable typescript/no-meaningless-void-operator -- a call and its note share a line */
// Generated apps that keep their own log of each update, effect and unmount.
import fc from 'fast-check'
import type { ReactNode } from 'react'
import { React, type Kit } from '../fiber/reacts.ts'

const PARTS = 7

const part = fc.record({
  kind: fc.constantFrom('function', 'function', 'memo', 'compared', 'class'),
  parent: fc.nat(),
  effects: fc.array(
    fc.record({
      hook: fc.constantFrom('useEffect', 'useLayoutEffect'),
      list: fc.constantFrom('none', 'empty', 'count', 'both'),
      hasCleanup: fc.boolean(),
      /** The part whose reducer it dispatches to, when `count` has changed. */
      target: fc.option(fc.nat(PARTS - 1)),
    }),
    { maxLength: 3 },
  ),
})

const action = fc.record({
  type: fc.constantFrom('set', 'same', 'add', 'dispatch', 'store', 'toggle'),
  part: fc.nat(PARTS - 1),
})

export const scenarios = fc.record({
  parts: fc.array(part, { minLength: PARTS, maxLength: PARTS }),
  isStrict: fc.boolean(),
  recordsMount: fc.boolean(),
  batches: fc.array(
    fc.record({ isClick: fc.boolean(), actions: fc.array(action, { minLength: 1, maxLength: 5 }) }),
    { minLength: 3, maxLength: 7 },
  ),
})

export type Scenario = typeof scenarios extends fc.Arbitrary<infer Value> ? Value : never
type Action = Scenario['batches'][number]['actions'][number]

export interface AppUpdate {
  id: string
  from: string
  line: number
  /** Only where React keeps it. */
  after?: string
}

interface Handle {
  count: number
  set(value: number | ((count: number) => number)): void
  dispatch(step: number): void
  toggle(): void
}

const callerLine = (): number => Number(/:(\d+):\d+\)?$/.exec(new Error().stack!.split('\n')[3]!)![1])

export function createLoggingApp({ mount, version }: Kit, { parts, isStrict }: Scenario) {
  /** All that the app saw, in order. It must be the same with and without a recording. */
  const trace: string[] = []
  const updates: AppUpdate[] = []
  const effects: string[] = []
  const left = new Map<Handle, string>()
  const handles = new Map<number, Handle>()
  const setters = new WeakMap<object, unknown>()
  const store = { value: 0, listeners: new Set<() => void>() }
  const subscribe = (listener: () => void) => (
    store.listeners.add(listener),
    () => void store.listeners.delete(listener)
  )
  let from = 'other'
  let onClick = (): void => {}

  const note = (index: number, after?: number, origin = from): void =>
    void updates.push({
      id: `p${index}`,
      from: origin,
      line: callerLine(),
      ...(after !== undefined && { after: `${after}` }),
    })

  /** StrictMode unmounts effects for a moment, and mounts them again. */
  function leave(index: number, handle: Handle): void {
    handles.delete(index)
    left.set(handle, `p${index}`)
  }

  const childrenOf = (index: number): ReactNode =>
    parts.map(({ parent }, child) => {
      const Part = types[child]!
      return child > 0 && parent % child === index ? (
        <div key={child}>
          <Part id={`p${child}`} />
        </div>
      ) : null
    })

  function usePart(index: number): ReactNode {
    const [count, set] = React.useState(0)
    const [total, dispatch] = React.useReducer((sum: number, step: number) => sum + step, 0)
    const [isOpen, setOpen] = React.useState(true)
    const stored = version >= 18 && index === 0 ? React.useSyncExternalStore(subscribe, () => store.value) : 0
    const handle = React.useRef({
      count,
      set,
      dispatch,
      toggle: () => setOpen((open) => !open),
      seen: 0,
    }).current
    if ((setters.get(handle) ?? set) !== set) trace.push('another setter')
    trace.push(`render p${index} ${count} ${total} ${stored}`)
    React.useLayoutEffect(() => {
      setters.set(handle, set)
      handles.set(index, handle)
      left.delete(handle)
      effects.push(`p${index} useLayoutEffect`)
      return () => leave(index, handle)
    }, [])
    for (const [position, { hook, list, hasCleanup, target }] of parts[index]!.effects.entries()) {
      React[hook](
        function (this: unknown, ...parameters: unknown[]) {
          trace.push(`effect p${index} ${position} ${count} ${total} ${parameters.length}`)
          effects.push(`p${index} ${hook}`)
          const other = target === null ? undefined : handles.get(target)
          if (other && handle.seen !== count) {
            handle.seen = count
            void (note(target!, undefined, 'effect'), other.dispatch(1))
          }
          return hasCleanup ? () => void trace.push(`cleanup p${index} ${position} ${count}`) : undefined
        },
        { none: undefined, empty: [], count: [count], both: [count, total] }[list],
      )
    }
    return isOpen && childrenOf(index)
  }

  const classOf = (index: number) =>
    class Part extends React.Component<object, { count: number; total: number; isOpen: boolean }> {
      override state = { count: 0, total: 0, isOpen: true }
      handle: Handle = {
        count: 0,
        set: (value) =>
          this.setState(
            typeof value === 'number' ? { count: value } : ({ count }) => ({ count: value(count) }),
          ),
        dispatch: (step) => this.setState(({ total }) => ({ total: total + step })),
        toggle: () => this.setState(({ isOpen }) => ({ isOpen: !isOpen })),
      }
      override componentDidMount() {
        handles.set(index, this.handle)
        left.delete(this.handle)
        effects.push(`p${index} componentDidMount`)
      }
      override componentDidUpdate(_props: object, { count }: { count: number }) {
        trace.push(`updated p${index} ${count} ${this.state.count}`)
        effects.push(`p${index} componentDidUpdate`)
      }
      override componentWillUnmount() {
        leave(index, this.handle)
        effects.push(`p${index} componentWillUnmount`)
      }
      override render() {
        return this.state.isOpen && childrenOf(index)
      }
    }

  const types = parts.map(({ kind }, index): React.ComponentType<{ id: string }> => {
    const Inner =
      kind === 'class' && index > 0
        ? classOf(index)
        : function Part() {
            return usePart(index)
          }
    return (
      kind === 'memo' ? React.memo(Inner) : kind === 'compared' ? React.memo(Inner, () => false) : Inner
    ) as never
  })

  function act({ type, part: index }: Action): void {
    const handle = handles.get(type === 'store' ? 0 : index)
    if (!handle || (type === 'store' && version < 18)) return
    // A class is reached through a function of its handle, which is then the nearest line.
    const isDirect = parts[index]!.kind !== 'class' || index === 0
    if (type === 'set') void (note(index, (handle.count += 10)), handle.set(handle.count))
    if (type === 'same') void (note(index, handle.count), handle.set(handle.count))
    if (type === 'add') void (note(index, ++handle.count), handle.set((count) => count + 1))
    if (type === 'dispatch') void (note(index), handle.dispatch(2))
    if (type === 'toggle') void (note(index), handle.toggle())
    if (type === 'store') for (const listener of (store.value++, store.listeners)) void (note(0), listener())
    if (type === 'toggle' || (!isDirect && type !== 'store')) hideLine(index)
  }

  const hideLine = (index: number): void =>
    void (updates.findLast(({ id, from: origin }) => id === `p${index}` && origin === from)!.line = 0)

  const Root = types[0]!
  const Mode = isStrict ? React.StrictMode : React.Fragment
  const app = mount(<p />)
  return {
    container: app.container,
    trace,
    updates,
    effects,
    unmounts: () => [...left.values()],
    isClass: (id: string) => id !== 'p0' && parts[Number(id.slice(1))]!.kind === 'class',
    render: () =>
      app.render(
        <Mode>
          <button onClick={() => onClick()} />
          <Root id="p0" />
        </Mode>,
      ),
    apply({ isClick, actions }: Scenario['batches'][number]): void {
      from = isClick ? 'event' : 'other'
      onClick = () => actions.forEach(act)
      if (isClick) app.container.querySelector('button')!.click()
      else onClick()
    },
  }
}
