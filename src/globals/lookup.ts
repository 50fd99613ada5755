import { backedTimers } from './backed-timers.ts'
import { DOM_CLASSES } from './names.ts'
import { current, isNative, originals } from './originals.ts'

/** These never reach the page's code, so a copy from another frame will do. */
const BORROWABLE = /^(?:(?:Weak)?(?:Map|Set)|WeakRef|Symbol|Proxy|Reflect|Math|URL|Array\.from|Object\.\w+)$/

/** A replacement for one of these is nearly always a wrapper that behaves like the original. */
const WRAPPED = /^(?:[a-z]|JSON\.|Date$|Promise$|\w*(?:Error|Observer)$)/

const TIMERS = [
  ['setTimeout', 'clearTimeout'],
  ['requestAnimationFrame', 'cancelAnimationFrame'],
] as [start: string, cancel: string][]

const warned: string[] = []

/** The browser's own value of a global, or else what the page has there. */
export function original(name: string): unknown {
  if (name in originals) return originals[name]
  const value = current(name)
  if (isNative(value, name)) return (originals[name] = value)
  // A simulated DOM may be set up, replaced or given fake timers at any time.
  if (!isNative(current('document.createTreeWalker'), 'createTreeWalker')) return value
  if (isCompatibleReplacement(value, name)) return value
  const found = DOM_CLASSES.includes(name) ? classOfInstance(name) : borrow(name)
  if (found) return (originals[name] = found)
  if (!warned.includes(name)) {
    warned.push(name)
    console.warn(
      `Fiberscope may not work: this page replaced ${name} before it loaded. Load it ahead of the page's scripts.`,
    )
  }
  return value
}

/** Polyfills, fake timers and monitoring tools do the job of what they replace. */
function isCompatibleReplacement(value: unknown, name: string): boolean {
  if (typeof value !== 'function') return name === 'performance'
  return WRAPPED.test(name) || isNative(value.prototype, name)
}

function classOfInstance(name: string): unknown {
  const input = document.createElement('input')
  const instances: object[] = [
    window,
    document,
    input,
    input.getBoundingClientRect(),
    document.createElement('dialog'),
    document.createElement('div').attachShadow({ mode: 'open' }),
    document.createTextNode(''),
    document.createComment(''),
    document.createRange(),
    document.createEvent('CustomEvent'),
  ]
  for (const instance of instances) {
    for (let each: object | null = instance; each; each = globalThis.Object.getPrototypeOf(each))
      if (isNative(each.constructor, name)) return each.constructor
  }
  return undefined
}

/** Takes it from a frame that is gone again before the page can see it. */
function borrow(name: string): unknown {
  if (!BORROWABLE.test(name)) return undefined
  const frame = document.documentElement.appendChild(document.createElement('iframe'))
  try {
    return name.split('.').reduce<unknown>((holder, key) => (holder as never)[key], frame.contentWindow)
  } catch {
    // In a sandbox, a new frame has another origin.
    return undefined
  } finally {
    frame.remove()
  }
}

/** If the name is a timer that the page has replaced, installs a backed-up version on `platform` and returns true. */
function backUpTimer(name: string): boolean {
  const pair = TIMERS.find((each) => each.includes(name))
  if (!pair || isNative(original(pair[0]), pair[0]) || !isNative(current('scheduler.postTask'), 'postTask'))
    return false
  const call =
    (each: string) =>
    (...parameters: unknown[]) =>
      (original(each) as (...all: unknown[]) => unknown)(...parameters)
  for (const [index, value] of backedTimers(call(pair[0]), call(pair[1]), scheduler).entries())
    globalThis.Object.defineProperty(platform, pair[index]!, { value })
  return true
}

function lookUp(_: object, name: string): unknown {
  if (backUpTimer(name)) return (platform as Record<string, unknown>)[name]
  const found = original(name)
  const value: unknown = typeof found === 'function' && /^[a-z]/.test(name) ? found.bind(globalThis) : found
  if (name in originals) globalThis.Object.defineProperty(platform, name, { value })
  return value
}

/** The platform's globals. Each is looked up at every use until the browser's own is found, and is then a plain field. */
export const platform: object = { __proto__: new (original('Proxy') as typeof Proxy)({}, { get: lookUp }) }
