import { inPage } from './in-page.ts'

/** What is needed of Playwright's `selectors`. Its own types come from one of three packages. */
interface Selectors {
  register(name: string, script: { content: string }): Promise<void>
}

interface SelectorOptions {
  /** Reads the page's source maps, so that queries can use `:file` and the original names of a minified build. */
  sourceNames?: boolean
}

const registrations = new WeakMap<Selectors, { sourceNames: boolean; done: Promise<void> }>()

/** Makes `page.locator('react=…')` work in pages that are opened afterwards. A second call does nothing. */
export async function registerReactSelector(
  selectors: Selectors,
  options: SelectorOptions = {},
): Promise<void> {
  if (typeof selectors?.register !== 'function')
    throw new TypeError("registerReactSelector takes the `selectors` that '@playwright/test' exports.")
  const sourceNames = options.sourceNames === true
  const registration = registrations.get(selectors) ?? {
    sourceNames,
    done: selectors.register('react', { content: engine(sourceNames) }),
  }
  registrations.set(selectors, registration)
  if (registration.sourceNames !== sourceNames)
    throw new Error(`The react= selector is already registered, with sourceNames: ${!sourceNames}.`)
  await registration.done
}

/** Playwright evaluates this in every frame and world, so the bundle runs only once there is a query. */
function engine(sourceNames: boolean): string {
  return `{
  queryAll: (root, query) => ${inPage()}.queryAll(root, query, ${sourceNames}),
  query(root, query) { return this.queryAll(root, query)[0] },
}`
}
