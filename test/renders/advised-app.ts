// Writes the source of a random app, with any of its mistakes mended, as a user would after reading a finding.
import fc from 'fast-check'

const SOUND_PROPS = ['state', 'constant', 'callback', 'renderProp', 'handedDown'] as const
const RISKY_PROPS = ['object', 'handler', 'mutable', 'derived'] as const

export interface Component {
  /** An index into the components before it. */
  parent: number
  isMemo: boolean
  state: 'none' | 'counter' | 'equal'
  provides: 'nothing' | 'memoized' | 'inline'
  readsContext: boolean
  props: ((typeof SOUND_PROPS)[number] | (typeof RISKY_PROPS)[number])[]
  /** How its parent writes it. */
  use: 'plain' | 'list' | 'boxed' | 'nested' | 'randomKey' | 'resetKey'
}

const componentOf = (isSound: boolean) =>
  fc.record<Component>({
    parent: fc.nat(20),
    isMemo: isSound ? fc.constant(true) : fc.boolean(),
    state: fc.constantFrom('none', 'none', 'counter', isSound ? 'counter' : 'equal'),
    provides: fc.constantFrom('nothing', 'nothing', 'memoized', isSound ? 'nothing' : 'inline'),
    readsContext: fc.constantFrom(false, false, true),
    props: fc.array(fc.constantFrom(...SOUND_PROPS, ...(isSound ? [] : [...RISKY_PROPS, ...RISKY_PROPS])), {
      maxLength: 2,
    }),
    use: fc.constantFrom(
      'plain',
      'plain',
      'list',
      'resetKey',
      ...(isSound ? [] : (['plain', 'boxed', 'nested', 'randomKey'] as const)),
    ),
  })

export const appsOf = (isSound: boolean) =>
  fc.record({
    components: fc.array(componentOf(isSound), { minLength: 3, maxLength: 9, size: 'max' }),
    actions: fc.array(fc.nat(20), { minLength: 16, maxLength: 16 }),
  })

/** `mended` has the names that a finding gave: of props, contexts, states and components. */
export function sourceOf(specs: readonly Component[], mended: ReadonlySet<string>): string {
  const parentOf = (at: number) => specs[at]!.parent % at
  const losesState = (at: number): boolean =>
    at > 0 && (['nested', 'randomKey'].includes(specs[at]!.use) || losesState(parentOf(at)))
  // Mending a remount keeps state that was lost, which rightly changes the page. So there is none to lose.
  const components = specs.map((spec, at): Component => {
    if (at === 0) return { ...spec, state: 'counter', props: [], readsContext: false }
    if (!losesState(at)) return spec
    const use = losesState(parentOf(at)) ? 'plain' : spec.use
    return {
      ...spec,
      use,
      state: 'none',
      provides: 'nothing',
      props: spec.props.filter((prop) => prop === 'state' || prop === 'constant'),
    }
  })
  const providerOf = (at: number): number | null =>
    at === 0
      ? null
      : components[parentOf(at)]!.provides === 'nothing'
        ? providerOf(parentOf(at))
        : parentOf(at)

  function propOf(prop: Component['props'][number], name: string, parent: Component): string {
    const stable = (value: string) => (mended.has(name) ? `React.useMemo(() => (${value}), [])` : value)
    return {
      state: 'count',
      constant: '7',
      callback: 'React.useCallback(() => count, [count])',
      // Without a state of its own to show, an inline function is just a mistake.
      renderProp: parent.isMemo ? 'React.useCallback(() => count, [count])' : stable('() => count'),
      handedDown: 'Object.values(props).find((value) => typeof value === "function" || value?.top)',
      object: stable('{ top: 1 }'),
      handler: stable('() => {}'),
      mutable: 'store',
      derived: `React.useMemo(() => () => {}, [${stable('{}')}])`,
    }[prop]
  }

  const definitions = components.map((spec, at) => {
    const children = components.flatMap((child, index) =>
      index > 0 && parentOf(index) === at ? [{ child, index }] : [],
    )
    const lines = [
      `renders.count++`,
      `const store = React.useRef({ value: 0, read() { return this.value } }).current`,
    ]
    if (spec.state === 'none') lines.push('const count = 0')
    else {
      const keeps = mended.has(`state of C${at}`)
      const next =
        spec.state === 'counter'
          ? 'store.value++, set({ count: store.value })'
          : keeps
            ? '0'
            : 'set({ count: 0 })'
      lines.push('const [{ count }, set] = React.useState({ count: 0 })', `setters[${at}] = () => (${next})`)
    }
    const provider = spec.readsContext ? providerOf(at) : null
    const shown = ['count', provider === null ? 'null' : `React.useContext(Context${provider}).count`]
    spec.props.forEach((prop, index) => {
      const value = `props.p${at}x${index}`
      const read = { state: value, constant: value, renderProp: `${value}()`, mutable: `${value}.read()` }[
        prop as string
      ]
      if (read) shown.push(read)
    })
    const elements = children.map(({ child, index }) => {
      const names = child.props.map((prop, position) => {
        const name = `p${index}x${position}`
        lines.push(`const ${name} = ${propOf(prop, name, spec)}`)
        return name
      })
      const element = (type: string, key = 'undefined') => `h(${type}, { key: ${key}, ${names.join()} })`
      if (child.use === 'list') return `[${element(`C${index}`, '"a"')}, ${element(`C${index}`, '"b"')}]`
      if (child.use === 'boxed') return `h(Box, null, ${element(`C${index}`)})`
      if (child.use === 'resetKey') return element(`C${index}`, `"form${'x'.repeat(index)}" + count`)
      if (child.use === 'randomKey')
        return element(`C${index}`, mended.has(`key of C${index}`) ? `"id${index}"` : '"id" + random()')
      if (child.use !== 'nested') return element(`C${index}`)
      if (!mended.has(`Nested${index}`)) lines.push(nestedOf(index, 'Nested'))
      return element(`Nested${index}`)
    })
    let output = `h('div', null, ${[...shown, ...elements].join(', ')})`
    if (spec.provides !== 'nothing') {
      const isMemoized = spec.provides === 'memoized' || mended.has(`Context${at}`)
      const value = isMemoized ? 'React.useMemo(() => ({ count }), [count])' : '{ count }'
      output = `h(Context${at}.Provider, { value: ${value} }, ${output})`
    }
    const code = `function C${at}(props) {\n${lines.join('\n')}\nreturn ${output}\n}`
    return [
      `const Context${at} = Object.assign(React.createContext({}), { displayName: 'Context${at}' })`,
      `const C${at} = ${spec.isMemo || mended.has(`memo C${at}`) ? `React.memo(${code})` : code}`,
      mended.has(`Nested${at}`) ? nestedOf(at, 'Nested') : '',
    ].join('\n')
  })
  return `const h = React.createElement
    let seed = 1
    const random = () => (seed = (seed * 48271) % 2147483647)
    function Box(props) { renders.count++; return h('section', null, props.children) }
    ${definitions.join('\n')}
    return C0`
}

function nestedOf(at: number, name: string): string {
  return `function ${name}${at}(props) { renders.count++; return h(C${at}, props) }`
}
