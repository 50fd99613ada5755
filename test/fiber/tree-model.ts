import fc from 'fast-check'
import type { ReactNode } from 'react'
import { Gate, type Kit } from './reacts.ts'

const COMPONENTS = ['Plain', 'Class', 'Memo', 'Compared', 'Forward'] as const
const SORTS = [
  ...COMPONENTS,
  'div',
  'Suspense',
  'Suspense',
  'Context.Provider',
  'fragment',
  'portal',
] as const

/** What the app is meant to show. Ids are never used twice. */
export interface Model {
  sort: (typeof SORTS)[number]
  id: string
  stamp: number
  isShut: boolean
  parent: Model | null
  children: Model[]
  /** Kept until something in it changes, so that React skips the rest and twins fall out of step. */
  element?: ReactNode
  update?(): void
}

export interface Row {
  id: string
  name: string
  depth: number
  parent: string | null
  stamp: unknown
}

const edits = fc.record({
  type: fc.constantFrom(
    'add',
    'add',
    'add',
    'addMany',
    'remove',
    'rotate',
    'reverse',
    'stamp',
    'shut',
    'shut',
  ),
  sort: fc.constantFrom(...SORTS),
  at: fc.nat(),
  position: fc.nat(),
  fromRoot: fc.boolean(),
})
export const histories = fc.array(edits, { minLength: 10, maxLength: 40, size: 'max' })
export type Edit = typeof edits extends fc.Arbitrary<infer Value> ? Value : never

const flatten = (model: Model): Model[] => [model, ...model.children.flatMap(flatten)]
const isHidden = ({ parent }: Model): boolean => parent !== null && (parent.isShut || isHidden(parent))

/** A React app driven by a model, which says what the tree must be without reading any fiber. */
export function createModelApp({ React, ReactDOM, mount }: Kit) {
  const { createElement } = React
  const rendered = new Set<string>()
  const childrenOf = (model: Model) => model.children.map(elementOf)

  function functionNamed(name: string): any {
    function Component({ model }: { model: Model }, _ref: unknown) {
      const [, update] = React.useReducer((count: number) => count + 1, 0)
      React.useLayoutEffect(() => void (model.update = () => update()))
      rendered.add(model.id)
      return childrenOf(model)
    }
    return Object.defineProperty(Component, 'name', { value: name })
  }
  class Class extends React.Component<{ model: Model }> {
    componentDidMount() {
      this.props.model.update = () => this.forceUpdate()
    }
    render() {
      rendered.add(this.props.model.id)
      return childrenOf(this.props.model)
    }
  }
  const Context = React.createContext(0)
  const types = {
    Plain: functionNamed('Plain'),
    Class,
    Memo: React.memo(functionNamed('Memo')),
    Compared: React.memo(functionNamed('Compared'), () => false),
    Forward: React.memo(React.forwardRef(functionNamed('Forward'))),
  }

  function build(model: Model): ReactNode {
    const { sort, id: key, stamp } = model
    switch (sort) {
      case 'fragment':
        return createElement(React.Fragment, { key }, 'text', childrenOf(model))
      case 'portal':
        return ReactDOM.createPortal(childrenOf(model), document.body, key)
      case 'div':
        return createElement('div', { key, stamp }, childrenOf(model))
      case 'Context.Provider':
        return createElement(Context.Provider, { key, value: 0 }, childrenOf(model))
      case 'Suspense': {
        const fallback = createElement('hr', { id: `${key}-fallback` })
        const gate = createElement(Gate, { key: `${key}-gate`, shut: model.isShut })
        return createElement(React.Suspense, { key, fallback }, [gate, ...childrenOf(model)])
      }
      default:
        // The token makes a memo render when only its children changed.
        return createElement<any>(types[sort], { key, model, stamp, token: {} })
    }
  }

  function elementOf(model: Model): ReactNode {
    return (model.element ??= build(model))
  }

  let count = 0
  const create = (sort: Model['sort'], parent: Model | null): Model => ({
    sort,
    id: `n${count++}`,
    stamp: 0,
    isShut: false,
    parent,
    children: [],
  })
  const top = create('Plain', null)
  const root = mount(elementOf(top))

  /** Renders a change from the root or, by a state update, from the nearest component above it. */
  function commit(changed: Model, fromRoot: boolean): void {
    const isLocal = !fromRoot && !isHidden(changed)
    for (let model: Model | null = changed; model; model = model.parent) {
      if (isLocal && model !== changed && model.update) return ReactDOM.flushSync(model.update)
      model.element = undefined
    }
    root.render(elementOf(top))
  }

  function apply({ type, sort, at, position, fromRoot }: Edit): void {
    // A long list's members are mostly left alone, or they would draw every edit.
    const all = flatten(top).filter(
      (each) => !/[^05]$/.test(each.id) || (each.parent?.children.length ?? 0) < 20,
    )
    const eligible = all.filter((each) => (type === 'shut' ? each.sort === 'Suspense' : true))
    const model = eligible[at % eligible.length]
    if (!model) return
    const { children } = model
    const index = position % (children.length + 1)
    if (type === 'add') children.splice(index, 0, create(sort, model))
    else if (type === 'addMany' && count < 60)
      children.splice(index, 0, ...Array.from({ length: 36 }, () => create('Memo', model)))
    else if (type === 'remove') children.splice(position % children.length, 1)
    else if (type === 'rotate') children.push(...children.splice(0, index))
    else if (type === 'reverse') children.reverse()
    else if (type === 'shut') model.isShut = !model.isShut
    else model.stamp++
    commit(model, fromRoot)
  }

  function rowsOf(model: Model, depth: number, parent: string | null): Row[] {
    const { sort, id } = model
    if (sort === 'fragment' || sort === 'portal')
      return model.children.flatMap((child) => rowsOf(child, depth, parent))
    const inner = sort === 'div' ? depth : depth + 1
    const stamp = sort === 'Suspense' || sort === 'Context.Provider' ? undefined : model.stamp
    const extra = (name: string, suffix: string) => ({
      id: id + suffix,
      name,
      depth: inner,
      parent: id,
      stamp,
    })
    const own = { id, name: sort, depth, parent, stamp }
    if (model.isShut) return [own, extra('hr', '-fallback')]
    const content = model.children.flatMap((child) => rowsOf(child, inner, id))
    return sort === 'Suspense' ? [own, extra('Gate', '-gate'), ...content] : [own, ...content]
  }

  return {
    apply,
    /** The ids of the components that have rendered. */
    rendered,
    rows: () => rowsOf(top, 0, null),
    /** Every id in the model, those that a boundary hides included. */
    ids: () => new Set(flatten(top).map(({ id }) => id)),
    isSuspended: () => flatten(top).some(({ isShut }) => isShut),
    unmount: root.unmount,
  }
}
