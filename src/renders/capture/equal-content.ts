import { clip } from '../../core/clip.ts'
import { ownValue } from '../../core/own-value.ts'
import { isReactElement } from '../../fiber/components/elements.ts'
import type { Item } from '../../fiber/item.ts'
import type { DependencyLists } from '../../fiber/rendering/hook-dependencies.ts'
import { codeOf } from '../../fiber/rendering/remounts.ts'
import { typedPreviewOf } from '../../fiber/values/preview.ts'
import { MAX_PATHS, NO_PATHS, type ChangedPath, type Lookalike } from '../model.ts'

const MAX_DEPTH = 24
/** Each comparison may read this many values, and then some of what is left of its commit's. */
const OWN_READS = 100
const MAX_READS = 20_000
const READS_PER_COMMIT = 100_000
const MAX_PREVIEW = 160
/** How many successors of an oversized object are presumed oversized before keys are counted again. */
const PRESUMED_OVERSIZED = 100

/** Counting an object's keys costs as much as listing them, so the result is remembered across commits. */
const oversized = new WeakMap<object, number>()

/** `unknown` is for what cannot be read, or not within the budget. */
export type Verdict = 'equal' | 'different' | 'unknown'

export interface Comparison<Origin> {
  readonly before: unknown
  verdict: Verdict
  paths: readonly ChangedPath[]
  /** That of the first comparison in the commit to meet this pair, which is the nearest to where it was made. */
  origin: Origin | null
  /** Whether the value came from `useMemo` or `useCallback`. */
  isMemoized?: boolean
}

const EQUAL: Comparison<never> = { before: null, verdict: 'equal', paths: NO_PATHS, origin: null }
const DIFFERENT: Comparison<never> = { ...EQUAL, verdict: 'different' }
const UNKNOWN: Comparison<never> = { ...EQUAL, verdict: 'unknown' }

/** Compares values by content, each pair once, and runs none of their code. Use one for each commit. */
export class ContentComparer<Origin = never> {
  #spare = READS_PER_COMMIT
  #left = 0
  #maker: Item | undefined
  #origin: Origin | null = null
  /** By the new value. */
  readonly #pairs = new Map<unknown, Comparison<Origin>>()
  readonly #memos = new Map<unknown, DependencyLists>()

  /** A memoized value has really changed if one of its dependencies has. */
  addMemo(value: unknown, lists: DependencyLists): void {
    if (hasIdentity(value)) this.#memos.set(value, lists)
  }

  /** What the values are, if they are equal in content. */
  lookalikeOf(before: unknown, after: unknown): Lookalike | null {
    return hasIdentity(after) && this.compare(before, after).verdict === 'equal' ? sortOf(after) : null
  }

  /** `maker` is the component whose render produced `after`, where that is known. */
  compare(before: unknown, after: unknown, maker?: Item, origin: Origin | null = null): Comparison<Origin> {
    const borrowed = Math.min(this.#spare, MAX_READS)
    this.#left = OWN_READS + borrowed
    this.#maker = maker
    this.#origin = origin
    try {
      return this.#compare(before, after, MAX_DEPTH)
    } catch {
      // A revoked proxy, or something that only poses as a Map.
      return UNKNOWN
    } finally {
      this.#spare -= Math.max(0, borrowed - Math.max(0, this.#left))
    }
  }

  #compare(a: unknown, b: unknown, depth: number): Comparison<Origin> {
    if (--this.#left < 0) return UNKNOWN
    if (Object.is(a, b)) return EQUAL
    if (!hasIdentity(a) || !hasIdentity(b) || typeof a !== typeof b) return DIFFERENT
    const known = this.#pairs.get(b)
    if (known?.before === a) {
      known.origin ??= this.#origin
      return known
    }
    // It is stored as unknown first, which ends a cycle.
    const pair: Comparison<Origin> = { before: a, verdict: 'unknown', paths: NO_PATHS, origin: this.#origin }
    this.#pairs.set(b, pair)
    if (depth === 0) return pair
    pair.verdict = typeof b === 'function' ? this.#functions(a, b) : this.#objects(a, b, pair, depth)
    const lists = pair.verdict === 'equal' && this.#memos.get(b)
    if (lists) this.#followDependencies(pair, lists, depth)
    return pair
  }

  #followDependencies(pair: Comparison<Origin>, { before, after }: DependencyLists, depth: number): void {
    const own = this.#origin
    this.#origin = null
    const changed = after
      .map((each, index) => this.#compare(before[index], each, depth - 1))
      .filter((each) => each !== EQUAL)
    this.#origin = own
    pair.isMemoized = true
    pair.verdict = changed.reduce((verdict, each) => worse(verdict, each.verdict), pair.verdict)
    // It is new only because that dependency is, so the blame is the dependency's.
    const origin = changed[0]?.origin
    if (origin && pair.verdict === 'equal' && changed.every((each) => each.origin === origin))
      pair.origin = origin
  }

  /** What a function closes over cannot be seen. Its code stands for it, and the render's outcome corrects that. */
  #functions(a: object, b: object): Verdict {
    const code = Function.prototype.toString.call(a)
    if (code !== Function.prototype.toString.call(b)) return 'different'
    if (!isNative(code)) return 'equal'
    // All bound functions have one text, React's setters among them.
    const isRebound = !this.#maker || codeOf(this.#maker).includes('.bind(')
    return isRebound && ownValue(a, 'name') === ownValue(b, 'name') ? 'equal' : 'different'
  }

  #objects(a: object, b: object, pair: Comparison<Origin>, depth: number): Verdict {
    const prototype: unknown = Object.getPrototypeOf(a)
    if (prototype !== Object.getPrototypeOf(b)) return 'different'
    if (Array.isArray(a)) return Array.isArray(b) ? this.#arrays(a, b, pair, depth) : 'different'
    if (prototype === null || Object.getPrototypeOf(prototype) === null) {
      if (!ownValue(a, '$$typeof')) return this.#records(a, b, pair, depth)
      return isReactElement(a) && isReactElement(b) ? this.#elements(a, b, depth) : 'different'
    }
    if (prototype === Date.prototype)
      return Date.prototype.getTime.call(a) === Date.prototype.getTime.call(b) ? 'equal' : 'different'
    if (prototype === Map.prototype || prototype === Set.prototype)
      return this.#collections(a, b, pair, depth)
    // Icon libraries make one for `dangerouslySetInnerHTML` at each render.
    const trusted = (globalThis as { TrustedHTML?: { prototype: { toString(): string } } }).TrustedHTML
      ?.prototype
    if (prototype === trusted)
      return trusted!.toString.call(a) === trusted!.toString.call(b) ? 'equal' : 'different'
    // An instance of a class may differ in its private fields.
    return 'unknown'
  }

  #arrays(a: unknown[], b: unknown[], pair: Comparison<Origin>, depth: number): Verdict {
    const [oldLength, length] = [ownValue(a, 'length') as number, ownValue(b, 'length') as number]
    if (oldLength === length) return length > this.#left ? 'unknown' : this.#fields(a, b, length, pair, depth)
    pair.paths = [{ path: 'length', before: `${oldLength}`, after: `${length}` }]
    // Items after an insertion or removal have only moved, so one is named: the first that was added or removed.
    let at = 0
    while (
      at < Math.min(oldLength, length) &&
      this.#compare(ownValue(a, at), ownValue(b, at), depth - 1).verdict === 'equal'
    )
      at++
    if (this.#left < 0) return 'different'
    if (length > oldLength) addPath(pair, `[${at}]`, undefined, ownValue(b, at), NO_PATHS)
    else addPath(pair, `[${at}]`, ownValue(a, at), undefined, NO_PATHS)
    return 'different'
  }

  #records(a: object, b: object, pair: Comparison<Origin>, depth: number): Verdict {
    const presumed = oversized.get(a) ?? oversized.get(b)
    const keys = presumed ? null : Object.keys(b)
    if (!keys || keys.length > this.#left) {
      if (presumed) oversized.set(b, presumed - 1).set(a, presumed - 1)
      else if (keys!.length > MAX_READS) oversized.set(b, PRESUMED_OVERSIZED).set(a, PRESUMED_OVERSIZED)
      this.#left -= keys?.length ?? 0
      return 'unknown'
    }
    const oldKeys = Object.keys(a)
    if (oldKeys.length > this.#left) return 'different'
    for (const key of oldKeys) if (!Object.hasOwn(b, key)) keys.push(key)
    return this.#fields(a, b, keys, pair, depth)
  }

  /** `keys` is a list, or an array's length. */
  #fields(a: object, b: object, keys: string[] | number, pair: Comparison<Origin>, depth: number): Verdict {
    let verdict: Verdict = 'equal'
    const count = typeof keys === 'number' ? keys : keys.length
    for (let index = 0; index < count && pair.paths.length < MAX_PATHS; index++) {
      if (this.#left < 0) return worse(verdict, 'unknown')
      const key = typeof keys === 'number' ? index : keys[index]!
      const left = Object.getOwnPropertyDescriptor(a, key)
      const right = Object.getOwnPropertyDescriptor(b, key)
      const inner =
        left?.get || right?.get
          ? UNKNOWN
          : !left === !right
            ? this.#compare(left?.value, right?.value, depth - 1)
            : DIFFERENT
      verdict = worse(verdict, inner.verdict)
      if (inner.verdict === 'different') addPath(pair, stepTo(key), left?.value, right?.value, inner.paths)
    }
    return verdict
  }

  #collections(a: object, b: object, pair: Comparison<Origin>, depth: number): Verdict {
    const prototype = Object.getPrototypeOf(a) as Map<unknown, unknown>
    const [oldSize, size] = [a, b].map((each) => Reflect.get(prototype, 'size', each))
    if (oldSize !== size) {
      pair.paths = [{ path: 'size', before: `${oldSize}`, after: `${size}` }]
      return 'different'
    }
    let verdict: Verdict = 'equal'
    const others = prototype.entries.call(b)
    for (const [key, value] of prototype.entries.call(a)) {
      if (this.#left < 0 || pair.paths.length >= MAX_PATHS) return worse(verdict, 'unknown')
      const [otherKey, other] = others.next().value!
      const ofKeys = this.#compare(key, otherKey, depth - 1).verdict
      if (ofKeys !== 'equal') return worse(verdict, ofKeys)
      const inner = this.#compare(value, other, depth - 1)
      verdict = worse(verdict, inner.verdict)
      if (inner.verdict === 'different')
        addPath(pair, `get(${shortPreviewOf(key)})`, value, other, inner.paths)
    }
    return verdict
  }

  /** An element gives no paths: the component that it describes has its own causes. */
  #elements(a: object, b: object, depth: number): Verdict {
    if (ownValue(a, 'type') !== ownValue(b, 'type') || ownValue(a, 'key') !== ownValue(b, 'key'))
      return 'different'
    return worse(
      this.#compare(ownValue(a, 'ref'), ownValue(b, 'ref'), depth - 1).verdict,
      this.#compare(ownValue(a, 'props'), ownValue(b, 'props'), depth - 1).verdict,
    )
  }
}

export function hasIdentity(value: unknown): value is object {
  return typeof value === 'function' || (typeof value === 'object' && value !== null)
}

export function sortOf(value: object): Lookalike {
  if (typeof value === 'function') return 'function'
  if (!Array.isArray(value)) return isReactElement(value) ? 'element' : 'object'
  // A list of children may begin with text or a condition.
  for (let index = 0; index < Math.min(value.length, 8); index++) {
    const item = ownValue(value, index)
    if (isReactElement(item) || isReactElement(ownValue(item, 0))) return 'element'
  }
  return 'array'
}

export function isNative(code: string): boolean {
  return code.endsWith('[native code] }') || code.endsWith('[native code]\n}')
}

export function shortPreviewOf(value: unknown): string {
  // A full preview would list an oversized object's keys.
  const isBrief = typeof value === 'object' && value !== null && oversized.has(value)
  const text = typedPreviewOf(value, isBrief).preview
  return text.length > MAX_PREVIEW ? `${text.slice(0, MAX_PREVIEW)}…` : text
}

function worse(a: Verdict, b: Verdict): Verdict {
  return a === 'different' || b === 'equal' ? a : b
}

function stepTo(key: string | number): string {
  if (typeof key === 'number') return `[${key}]`
  return /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? clip(key, 40) : `[${JSON.stringify(clip(key, 40))}]`
}

function addPath(
  pair: Comparison<unknown>,
  step: string,
  before: unknown,
  after: unknown,
  inner: readonly ChangedPath[],
): void {
  const added =
    inner.length === 0
      ? [{ path: step, before: shortPreviewOf(before), after: shortPreviewOf(after) }]
      : inner.map((each) => ({ ...each, path: step + (each.path.startsWith('[') ? '' : '.') + each.path }))
  pair.paths = [...pair.paths, ...added].slice(0, MAX_PATHS)
}
