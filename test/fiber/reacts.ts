import { resolve } from 'node:path'
import type { ReactNode } from 'react'
import { afterEach, beforeAll, describe, vi } from 'vitest'
import { installHook, registry } from '../../src/fiber/commits/global-hook.ts'
import type { TreeNode } from '../../src/index.ts'
import { requireFreshReact } from './react-copy.ts'

export const HOOK = '__REACT_DEVTOOLS_GLOBAL_HOOK__'

export interface Variant {
  version: 16.8 | 16 | 17 | 18 | 19
  build: 'development' | 'production'
  /** Whether the hook is installed before or after react-dom loads. */
  hook: 'first' | 'late'
  /** Whether its roots are made by `ReactDOM.render`, which React 18 still has. */
  isLegacy: boolean
}

export interface Mounted {
  container: HTMLElement
  render(element: ReactNode): void
  unmount(): void
}

const mounted = new Set<Mounted>()

export function newContainer(parent: ParentNode = document.body): HTMLElement {
  return parent.appendChild(document.createElement('div'))
}

/** Loads a fresh copy of React, which looks for the hook anew. With `onlyDom`, it goes with the `react` that tests import. */
export function loadReact(
  version: Variant['version'],
  build: Variant['build'],
  { isLegacy = version < 18, onlyDom = false } = {},
) {
  const from = resolve(version === 19 ? '.' : `test/reacts/${version}`, 'package.json')
  const load = requireFreshReact(from, build, ['react-dom', 'scheduler', ...(onlyDom ? [] : ['react'])])
  const React: typeof import('react') = { ...load('react') }
  const { createElement } = React
  // The compiler adds these two to classic JSX, and React 19 warns of them.
  React.createElement = (type: any, config: any, ...children: any[]): any => {
    const { __self, __source, ...props } = config ?? {}
    return createElement(type, props, ...children)
  }
  const ReactDOM = load('react-dom')
  const client = isLegacy ? undefined : load('react-dom/client')
  if (!React.version.startsWith(`${version}.`)) throw new Error(`Loaded React ${React.version}`)

  /** Renders synchronously, and unmounts after the test. */
  function mount(element: ReactNode, container = newContainer(), hydrate = false): Mounted {
    let root = client && !hydrate ? client.createRoot(container) : undefined
    const app: Mounted = {
      container,
      render(next) {
        if (!client) ReactDOM[hydrate ? 'hydrate' : 'render'](next, container)
        else if (root) ReactDOM.flushSync(() => root.render(next))
        else ReactDOM.flushSync(() => (root = client.hydrateRoot(container, next)))
        hydrate = false
      },
      unmount() {
        mounted.delete(app)
        if (root) root.unmount()
        else ReactDOM.unmountComponentAtNode(container)
      },
    }
    mounted.add(app)
    app.render(element)
    return app
  }
  return { React, ReactDOM, mount, load }
}

/** Puts the page back as it was before any React or hook. */
export function forgetHook(): void {
  Reflect.deleteProperty(globalThis, HOOK)
  registry().renderers.clear()
  registry().unheard = 0
}

export function unmountAll(): void {
  for (const app of mounted) app.unmount()
  document.body.replaceChildren()
}

afterEach(() => {
  unmountAll()
  vi.restoreAllMocks()
})

/** The React of the suite that is running. With `@jsxRuntime classic`, JSX compiles to calls of it. */
export let React: typeof import('react')

export type Kit = Variant & ReturnType<typeof loadReact>

const VARIANTS: Variant[] = ([16.8, 16, 17, 18, 19] as const).flatMap((version) =>
  (['development', 'production'] as const).flatMap((build) =>
    (['first', 'late'] as const).map((hook) => ({ version, build, hook, isLegacy: version < 18 })),
  ),
)
VARIANTS.push(
  { version: 18, build: 'production', hook: 'first', isLegacy: true },
  { version: 18, build: 'production', hook: 'late', isLegacy: true },
)

/** Declares a suite once for each React. */
export function onEveryReact(suite: (kit: Kit) => void): void {
  describe.each(VARIANTS)('React $version, $build, hook $hook, legacy root $isLegacy', (variant) => {
    const kit = { ...variant } as Kit
    beforeAll(() => {
      forgetHook()
      if (variant.hook === 'first') installHook()
      Object.assign(kit, loadReact(variant.version, variant.build, variant))
      React = kit.React
      installHook()
    })
    suite(kit)
  })
}

/** Names with their depths, on one line. */
export function outline(nodes: Iterable<TreeNode>): string {
  return Array.from(nodes, ({ name, depth }) => `${name}:${depth}`).join(' ')
}

const never = new Promise(() => {})

/** Suspends for as long as it is shut. */
export function Gate({ shut, children = null }: { shut?: boolean; children?: ReactNode }): ReactNode {
  if (shut) throw never
  return children
}

export function Box({ children = null }: { children?: ReactNode; [prop: string]: unknown }): ReactNode {
  return children
}
