// @jsxRuntime classic
// A random app whose components count their own committed renders.
import fc from 'fast-check'
import type { Kit } from '../fiber/reacts.ts'

const KINDS = ['plain', 'memo', 'comparedMemo', 'forwardRef', 'class', 'pure'] as const
const WRAPPERS = ['none', 'div', 'provider', 'suspense', 'boundary', 'catcher', 'handed', 'consumer'] as const
const EDITS = ['tick', 'tick', 'same', 'shuffle', 'rekey', 'suspend', 'throw', 'resolve', 'root'] as const

export interface Spec {
  kind: (typeof KINDS)[number]
  wrapper: (typeof WRAPPERS)[number]
  props: 'none' | 'count' | 'inline'
  readsContext: boolean
  children: Spec[]
}

const specs = (depth: number): fc.Arbitrary<Spec> =>
  fc.record({
    kind: fc.constantFrom(...KINDS),
    wrapper: fc.constantFrom(...WRAPPERS, 'suspense'),
    props: fc.constantFrom('none', 'count', 'inline'),
    readsContext: fc.boolean(),
    children: depth === 0 ? fc.constant([]) : fc.array(specs(depth - 1), { minLength: 1, maxLength: 3 }),
  })

const batches = fc.record({
  edits: fc.array(fc.record({ edit: fc.constantFrom(...EDITS), at: fc.nat(40) }), {
    minLength: 1,
    maxLength: 3,
  }),
  isTransition: fc.boolean(),
})

export const scenarios = fc.record({
  spec: specs(3),
  isStrict: fc.boolean(),
  recordsMount: fc.boolean(),
  batches: fc.array(batches, { minLength: 6, maxLength: 14 }),
})

const AT_FIRST = { count: 0, order: 0, generation: 0 }

export function createCountingApp({ React, ReactDOM, mount }: Kit, top: Spec, isStrict: boolean) {
  /** The phases of each id's committed renders. */
  const counted = new Map<string, string[]>()
  const setters = new Map<string, (change: (state: any) => any) => void>()
  const gates = new Map<string, { promise: Promise<void>; open(): void }>()
  const failing = new Set<string>()
  const seen = new WeakSet<object>()
  const Count = React.createContext(0)

  /** React attaches a new ref only if it commits the render that made it, and may do so more than once. */
  function marker(id: string, instance: object) {
    let isCounted = false
    const count = (element: unknown) => {
      if (!element || isCounted) return
      isCounted = true
      counted.set(id, [...(counted.get(id) ?? []), seen.has(instance) ? 'update' : 'mount'])
      seen.add(instance)
    }
    return <i ref={count} />
  }

  class Catcher extends React.Component<any, any> {
    override state = { hasFailed: false }
    override componentDidCatch() {
      failing.clear()
      this.setState({ hasFailed: true })
    }
    override render() {
      return (
        <>
          {marker(this.props.id, this)}
          {this.state.hasFailed ? null : this.props.children}
        </>
      )
    }
  }
  class Boundary extends Catcher {
    static getDerivedStateFromError = () => ({ hasFailed: true })
    override componentDidCatch() {
      failing.clear()
      this.setState({ hasFailed: false })
    }
  }
  function Shell({ id, children }: any) {
    return (
      <>
        {marker(id, React.useRef(null))}
        {children}
      </>
    )
  }

  function body({ id, spec }: any, state: typeof AT_FIRST, instance: object) {
    if (gates.has(id)) throw gates.get(id)!.promise
    if (failing.has(id)) throw new Error('planned')
    const all = (spec as Spec).children.map((child, index) => {
      const Type: any = types[child.kind]
      const extra = { none: {}, count: { count: state.count }, inline: { style: { top: 0 } } }[child.props]
      return (
        <Type
          key={`${index} ${index === 0 ? state.generation : ''}`}
          id={`${id}.${index}`}
          spec={child}
          {...extra}
        />
      )
    })
    const list = state.order % 3 === 0 ? all : state.order % 3 === 1 ? all.toReversed() : all.slice(1)
    const own = `${id} wrapper`
    const wrapped = {
      none: list,
      div: <div>{list}</div>,
      provider: <Count.Provider value={state.count}>{list}</Count.Provider>,
      suspense: <React.Suspense fallback={<Shell id={own} />}>{list}</React.Suspense>,
      boundary: <Boundary id={own}>{list}</Boundary>,
      catcher: <Catcher id={own}>{list}</Catcher>,
      handed: <Shell id={own}>{list}</Shell>,
      consumer: <Count.Consumer>{() => list}</Count.Consumer>,
    }[(spec as Spec).wrapper]
    return (
      <>
        {marker(id, instance)}
        {wrapped}
      </>
    )
  }

  function useBody(props: any) {
    const [state, setState] = React.useState(AT_FIRST)
    // oxlint-disable-next-line react/rules-of-hooks -- a node's spec never changes
    if (props.spec.readsContext) React.useContext(Count)
    React.useLayoutEffect(() => {
      setters.set(props.id, setState)
      return () => void setters.delete(props.id)
    }, [props.id])
    return body(props, state, React.useRef(null))
  }
  const classOf = (Base: typeof React.Component<any, any>) =>
    class extends Base {
      static override contextType = Count
      override state = AT_FIRST
      override componentDidMount = () => void setters.set(this.props.id, (change) => this.setState(change))
      override componentWillUnmount = () => void setters.delete(this.props.id)
      override render() {
        return body(this.props, this.state, this)
      }
    }
  const Plain = (props: any) => useBody(props)
  const types = {
    plain: Plain,
    memo: React.memo(Plain),
    comparedMemo: React.memo(Plain, (a, b) => a.count === b.count),
    forwardRef: React.forwardRef(function Forwarding(props, _ref) {
      return useBody(props)
    }),
    class: classOf(React.Component),
    pure: classOf(React.PureComponent),
  }

  const Mode = isStrict ? React.StrictMode : React.Fragment
  const element = () => (
    <Mode>
      <Boundary id="top">
        <React.Suspense fallback={null}>
          <Plain id="n" spec={top} />
        </React.Suspense>
      </Boundary>
    </Mode>
  )
  const app = mount(null)

  function edit(name: (typeof EDITS)[number], at: number) {
    if (name === 'resolve') {
      for (const { open } of gates.values()) open()
      return gates.clear()
    }
    const ids = [...setters.keys()].sort()
    const id = ids[at % ids.length]
    if (id === undefined || name === 'root') return
    if (name === 'throw') failing.add(id)
    if (name === 'suspend' && !gates.has(id)) {
      let open!: () => void
      gates.set(id, { promise: new Promise((resolve) => (open = resolve)), open })
    }
    const field = name === 'shuffle' ? 'order' : name === 'rekey' ? 'generation' : 'count'
    setters.get(id)!((state) => (name === 'same' ? state : { ...state, [field]: state[field] + 1 }))
  }

  return {
    counted,
    container: app.container,
    render: () => app.render(element()),
    apply({ edits, isTransition }: typeof batches extends fc.Arbitrary<infer Batch> ? Batch : never) {
      const run = () =>
        ReactDOM.unstable_batchedUpdates(() => edits.forEach((each) => edit(each.edit, each.at)))
      if (isTransition && React.startTransition) React.startTransition(run)
      else run()
      if (edits.some((each) => each.edit === 'root')) app.render(element())
    },
  }
}
