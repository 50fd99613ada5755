import { setTimeout as sleep } from 'node:timers/promises'
import type { ReactNode } from 'react'
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, vi } from 'vitest'
import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { blamedFor } from '../../src/fiber/hydration/blame.ts'
import { hydrationCoverage } from '../../src/fiber/hydration/coverage.ts'
import { hydrationLog } from '../../src/fiber/hydration/mismatches.ts'
import { watchHydration } from '../../src/fiber/hydration/watch.ts'
import { forgetHook, loadReact, newContainer } from '../fiber/reacts.ts'

/** The React of the suite that is running. With `@jsxRuntime classic`, JSX compiles to calls of it. */
export let React: typeof import('react')

/** Components read it to differ between the two renders. */
export const side = { isServer: false }

export interface Hydrator {
  version: 18 | 19
  build: 'development' | 'production'
  /** What the app's own `onRecoverableError` got. */
  errors: unknown[]
  serve(element: ReactNode): HTMLElement
  start(container: HTMLElement, element: ReactNode): void
  /** Renders on the server, hydrates, and returns the mismatches. */
  check(element: ReactNode, tamper?: (container: HTMLElement) => void): Promise<ReturnType<typeof found>>
  reset(): void
}

export function found() {
  return hydrationLog().mismatches.map((mismatch) => {
    const { attribute, server, client } = mismatch
    return { name: blamedFor(mismatch).name, attribute, server, client }
  })
}

export async function hydrated(): Promise<ReturnType<typeof found>> {
  await vi.waitUntil(() => hydrationCoverage() === 'seen', { interval: 1, timeout: 20_000 })
  return found()
}

/** React 18's development build rethrows each mismatch from an event, which jsdom would print. */
const silence = (event: Event) => event.preventDefault()

const VARIANTS = ([18, 19] as const).flatMap((version) =>
  (['development', 'production'] as const).map((build) => ({ version, build })),
)

export function onHydratingReacts(suite: (hydrator: Hydrator) => void): void {
  describe.each(VARIANTS)('React $version, $build', ({ version, build }) => {
    let kit: ReturnType<typeof loadReact>
    let stopWatching: () => void
    const roots: { unmount(): void }[] = []
    const hydrator: Hydrator = {
      version,
      build,
      errors: [],
      serve(element) {
        const container = newContainer()
        side.isServer = true
        container.innerHTML = kit.load('react-dom/server').renderToString(element)
        side.isServer = false
        return container
      },
      start(container, element) {
        const onRecoverableError = (error: unknown) => hydrator.errors.push(error)
        roots.push(kit.load('react-dom/client').hydrateRoot(container, element, { onRecoverableError }))
      },
      async check(element, tamper) {
        const container = hydrator.serve(element)
        if (tamper) {
          await sleep()
          tamper(container)
        }
        hydrator.start(container, element)
        return hydrated()
      },
      reset() {
        for (const root of roots.splice(0)) root.unmount()
        document.body.replaceChildren()
        Object.assign(hydrationLog(), { mismatches: [], total: 0 })
        hydrator.errors.length = 0
      },
    }
    beforeAll(() => {
      forgetHook()
      installHook()
      kit = loadReact(version, build)
      React = kit.React
    })
    beforeEach(() => {
      vi.spyOn(console, 'error').mockImplementation(() => {})
      vi.spyOn(console, 'warn')
      addEventListener('error', silence)
      stopWatching = watchHydration()
    })
    afterEach(() => {
      expect(console.warn).not.toHaveBeenCalledWith(expect.stringContaining('Fiberscope'), expect.anything())
      hydrator.reset()
      stopWatching()
      removeEventListener('error', silence)
    })
    afterAll(forgetHook)
    suite(hydrator)
  })
}
