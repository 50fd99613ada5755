import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { Hook } from '../../src/index.ts'
import { onEveryReact } from '../fiber/reacts.ts'
import { inspect, loadScript } from './page.ts'

/** For each hook: the first React that has it, and its call. `$` is its variable, and `fresh()` a new value. */
const CALLS: Record<string, [since: number, code: string]> = {
  useState: [16, 'const [$, set$] = React.useState(fresh); setters.add(set$)'],
  useReducer: [16, 'const [$, set$] = React.useReducer((_, next) => next, 0, fresh); setters.add(set$)'],
  useRef: [16, 'const $ = React.useRef(fresh()); got($.current)'],
  useMemo: [16, 'const $ = React.useMemo(() => fresh(), [])'],
  useCallback: [16, 'const $ = React.useCallback(() => {}, [])'],
  useContext: [16, 'const $ = React.useContext(CONTEXT)'],
  useEffect: [16, 'React.useEffect(() => {}, got([fresh()], 1))'],
  useLayoutEffect: [16, 'React.useLayoutEffect(() => {}); got(undefined)'],
  useImperativeHandle: [16, 'React.useImperativeHandle(null, () => 1, got(["handle"], 1))'],
  useInsertionEffect: [18, 'React.useInsertionEffect(() => {}, got([], 1))'],
  useId: [18, 'const $ = React.useId()'],
  useTransition: [18, 'const [$, start$] = React.useTransition(); starts.add(start$)'],
  useDeferredValue: [18, 'const $ = React.useDeferredValue(pick())'],
  useSyncExternalStore: [18, 'const $ = React.useSyncExternalStore(subscribe, () => "stored")'],
  useActionState: [
    19,
    'const [$, act$] = React.useActionState(async () => fresh(), "idle"); actions.add(act$)',
  ],
  useOptimistic: [19, 'const [$] = React.useOptimistic("hoped")'],
  useFormStatus: [19, 'const $ = ReactDOM.useFormStatus()'],
  useEffectEvent: [19, 'const $ = React.useEffectEvent(subscribe); got(subscribe)'],
  use: [19, 'const $ = React.use(CONTEXT)'],
  usePromise: [19, 'const $ = React.use(promise)'],
}

type Call = { kind: string; choice: number } | { inside: Call[]; style: number; isTwice: boolean }
type Expected = { name: string; variable: string | null; children: Expected[] }

function callsOn(version: number) {
  const kind = fc.constantFrom(...Object.keys(CALLS).filter((name) => CALLS[name]![0] <= version))
  const builtIn = fc.record({ kind, choice: fc.nat(4) })
  const nest = (depth: number): fc.Arbitrary<Call[]> => {
    const custom =
      depth > 0 && fc.record({ inside: nest(depth - 1), style: fc.nat(2), isTwice: fc.boolean() })
    const call = custom
      ? fc.oneof({ weight: 2, arbitrary: builtIn }, { weight: 1, arbitrary: custom })
      : builtIn
    return fc.array(call, { minLength: 1, maxLength: 5 })
  }
  return nest(3)
}

/** An app whose custom hooks are spread over its own files and a library, and the hooks that it should show. */
function appOf(calls: Call[], wrapper: string) {
  const files: Record<string, string> = { 'app.jsx': '' }
  let count = 0
  function bodyOf(inside: Call[]): { head: string; body: string; hooks: Expected[] } {
    const made = { head: '', body: '', hooks: [] as Expected[] }
    for (const call of inside) {
      const id = ++count
      if ('kind' in call) {
        const code = CALLS[call.kind]![1].replaceAll('$', `value${id}`)
        const filled = code
          .replace('CONTEXT', `contexts[${call.choice % 3}]`)
          .replace('pick()', `shapes[${call.choice}]`)
        made.body += `  ${filled}${code.includes('got(') ? '' : `; got(value${id})`}\n`
        const variable = code.startsWith('const') ? `value${id}` : null
        made.hooks.push({ name: call.kind.replace('usePromise', 'use'), variable, children: [] })
        continue
      }
      const name = `useCustom${id}`
      const { head, body, hooks } = bodyOf(call.inside)
      const path = [null, `hook${id}.js`, `node_modules/hook${id}/index.js`][call.style]
      if (path) files[path] = `${head}export const ${name} = () => {\n${body}}\n`
      made.head += path
        ? `import { ${name} } from 'ROOT/${path}'\n`
        : `${head}function ${name}() {\n${body}}\n`
      for (const variable of call.isTwice ? [`first${id}`, `second${id}`] : [`result${id}`]) {
        made.body += `  const ${variable} = ${name}()\n`
        made.hooks.push({ name, variable, children: hooks })
      }
    }
    return made
  }
  const { head, body, hooks } = bodyOf(calls)
  const component = `function Inner({ id }, ref) {\n  begin(id)\n${body}  return null\n}`
  files['app.jsx'] =
    `${head}${component}\nexport const Subject = ${wrapper}\nSubject.displayName = 'Subject'\n`
  for (const [path, text] of Object.entries(files))
    files[path] = text.replaceAll('ROOT', path.startsWith('node_modules') ? '../..' : '.')
  return { files, hooks }
}

const shapeOf = (hooks: readonly Hook[]): Expected[] =>
  hooks.map(({ name, variable, children }) => ({ name, variable, children: shapeOf(children) }))
const flat = <Node extends { children: readonly Node[] }>(hooks: readonly Node[]): Node[] =>
  hooks.flatMap((hook) => [hook, ...flat(hook.children)])
const isBuiltIn = ({ name }: { name: string }) => name in CALLS
const takesSlot = ({ name }: { name: string }) => name in CALLS && !/^use(?:Context|FormStatus|)$/.test(name)

onEveryReact((kit) => {
  const canWatch = kit.hook === 'first' && kit.version !== 16.8
  const wrappers = [
    'Inner',
    'React.memo(Inner)',
    'React.forwardRef(Inner)',
    'React.memo(React.forwardRef(Inner), () => false)',
  ]

  test('random nests of hooks get their tree, names and values', async () => {
    const { React, ReactDOM } = kit
    const h = React.createElement
    const property = fc.asyncProperty(
      callsOn(kit.version),
      fc.constantFrom(...wrappers),
      fc.boolean(),
      async (calls, wrapper, isStrict) => {
        const { files, hooks } = appOf(calls, wrapper)
        const values: Record<string, unknown[]> = {}
        let [latest, serial] = [[] as unknown[], 0]
        const given = {
          begin: (id: string) => (latest = values[id] = []),
          got: (value: unknown) => (latest.push(value), value),
          fresh: () => ++serial,
          setters: new Set<(value: number) => void>(),
          starts: new Set<(action: () => Promise<void>) => void>(),
          actions: new Set<() => void>(),
          subscribe: () => () => {},
          contexts: ['a', 'b', 'unprovided'].map((value) => React.createContext(value)),
          // Values that look like the slots of other hooks.
          shapes: ['text', ['x', null], () => {}, { current: 1 }, ':r0:'],
          promise: Object.assign(Promise.resolve('promised'), { status: 'fulfilled', value: 'promised' }),
        }
        const { Subject } = loadScript(kit, files, given)
        const [A, B] = given.contexts as any[]
        const tree = (round: number) =>
          h(
            isStrict ? React.StrictMode : React.Fragment,
            null,
            h(
              A.Provider,
              { value: 'A' },
              h(Subject, { id: 'one', round }),
              h(B.Provider, { value: `B${round}` }, h(Subject, { id: 'two', round })),
            ),
          )
        const mounted = kit.mount(tree(0))
        const app = inspect(mounted.container)
        const hooksOf = (id: string) => app.find(`Subject#${id}`)!.hooks
        const expected = flat(hooks).filter(isBuiltIn)

        const hasLookalikes = Object.values(files).some((text) => /shapes\[[1-4]/.test(text))
        if (kit.build === 'development' || !hasLookalikes)
          expect(
            hooksOf('one')
              .filter(takesSlot)
              .map(({ name }) => name),
          ).toEqual(expected.filter(takesSlot).map(({ name }) => name))
        const before = { ...values }
        await app.readHooks()
        if (kit.build === 'production' || !canWatch) {
          // Nothing has rendered, and whatever the source alone has named is right.
          expect(values.one).toBe(before.one)
          const found = flat(hooksOf('one')).filter(isBuiltIn)
          for (const { name, variable, value } of found.filter((hook) => hook.variable))
            expect(expected.map((hook, at) => [hook.name, hook.variable, values.one![at]])).toContainEqual([
              name,
              variable,
              value,
            ])
          if (!canWatch) return mounted.unmount()
          mounted.render(tree(1))
          await app.readHooks()
        }

        ReactDOM.flushSync(() => given.setters.forEach((set) => set(++serial)))
        if (kit.version === 19) {
          React.startTransition(() => given.actions.forEach((act) => act()))
          given.starts.forEach((start) => start(async () => {}))
          const isSettled = (id: string) =>
            flat(hooksOf(id)).every(({ value }) => value !== 'idle' && value !== true)
          await expect
            .poll(() => isSettled('one') && isSettled('two'), { interval: 2, timeout: 30_000 })
            .toBe(true)
        }
        mounted.render(tree(2))

        for (const id of ['one', 'two']) {
          expect(shapeOf(hooksOf(id))).toEqual(hooks)
          const found = flat(hooksOf(id))
            .filter(isBuiltIn)
            .map(({ value }) => value)
          // A production build keeps no trace of a promise, and this render was not watched.
          const known = values[id]!.map((value) =>
            value === 'promised' && kit.build === 'production' ? undefined : value,
          )
          expect(found).toEqual(known)
        }
        app.dispose()
        mounted.unmount()
      },
    )
    await fc.assert(property, {
      numRuns: Number(process.env.HOOK_RUNS ?? (!canWatch ? 3 : kit.version === 19 ? 20 : 6)),
    })
  })
})
