import fc from 'fast-check'
import { isDeepStrictEqual } from 'node:util'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ContentComparer, shortPreviewOf } from '../../src/renders/capture/equal-content.ts'

const lookalikeOf = (before: unknown, after: unknown) => new ContentComparer().lookalikeOf(before, after)
const twice = (make: () => unknown) => lookalikeOf(make(), make())

class Account {
  #balance = Math.random()
  read = () => this.#balance
}
function save() {}
function load() {}

test.each([
  ['object', () => ({ a: [1, { b: NaN }], on: () => {} })],
  ['object', () => new Map([[1, { a: new Date(5) }]])],
  ['array', () => [new Set([1])]],
  ['function', () => () => 1],
  ['function', () => save.bind(null)],
  [
    'element',
    () => (
      <p title="a">
        <b />
      </p>
    ),
  ],
  [null, () => new Account()],
  [null, () => Promise.resolve()],
  [
    null,
    () => ({
      get a() {
        return 1
      },
    }),
  ],
  [null, () => Array.from({ length: 50_000 }, () => 0)],
])('two that are made alike are a lookalike of the sort %s (%#)', (sort, make) => {
  expect(twice(make)).toBe(sort)
})

test.each([
  [() => 1, () => 2],
  [save.bind(null), load.bind(null)],
  [<p />, <b />],
  [<p key="a" />, <p key="b" />],
  [{ a: undefined }, { b: undefined }],
  [new Set([1]), new Set([1, 2])],
  [new Date(1), new Date(2)],
  [[], {}],
])('others are changes (%#)', (before, after) => {
  expect(lookalikeOf(before, after)).toBeNull()
})

test('trusted HTML is compared by its text', () => {
  class TrustedHTML {
    readonly #text: string
    constructor(text: string) {
      this.#text = text
    }
    toString() {
      return this.#text
    }
  }
  vi.stubGlobal('TrustedHTML', TrustedHTML)
  onTestFinished(() => void vi.unstubAllGlobals())
  const [before, same, other] = ['<b>', '<b>', '<i>'].map((text) => new TrustedHTML(text))
  expect([lookalikeOf(before, same), lookalikeOf(before, other)]).toEqual(['object', null])
})

test('a cycle and a revoked proxy count as changes', () => {
  const { proxy, revoke } = Proxy.revocable({}, {})
  revoke()
  const cycle = (value: any = {}) => Object.assign(value, { self: value, again: value })
  expect([twice(cycle), lookalikeOf(proxy, {}), lookalikeOf({}, proxy)]).toEqual([null, null, null])
})

test('a commit reads a bounded number of values, and small ones are still compared after that', () => {
  let reads = 0
  const counting = () =>
    new Proxy(
      Array.from({ length: 5000 }, () => 0),
      {
        getOwnPropertyDescriptor: (list, key) => (reads++, Reflect.getOwnPropertyDescriptor(list, key)),
      },
    )
  const comparer = new ContentComparer()
  for (let round = 0; round < 200; round++) comparer.lookalikeOf(counting(), counting())

  expect(reads).toBeLessThan(250_000)
  expect(comparer.lookalikeOf({ a: 1 }, { a: 1 })).toBe('object')
})

test("a big store's keys are listed once, however many rows and commits meet it", () => {
  let listings = 0
  const big = Object.fromEntries(Array.from({ length: 25_000 }, (_, index) => [`k${index}`, index]))
  const newStore = () => new Proxy(big, { ownKeys: (target) => (listings++, Reflect.ownKeys(target)) })
  let store = newStore()
  for (let commit = 0; commit < 5; commit++) {
    const [comparer, before] = [new ContentComparer(), store]
    store = newStore()
    for (let row = 0; row < 100; row++)
      expect([
        comparer.lookalikeOf({ store: before, row }, { store, row }),
        shortPreviewOf({ store }),
      ]).toEqual([null, '{store: {…}}'])
  }
  expect(listings).toBe(1)
})

test('for JSON it agrees with a deep comparison', () => {
  const small = fc.jsonValue({ maxDepth: 2 }).map((value) => JSON.stringify([value]))
  fc.assert(
    fc.property(small, small, fc.boolean(), (a, other, isSame) => {
      const [before, after] = [JSON.parse(a), JSON.parse(isSame ? a : other)]
      expect(lookalikeOf(before, after) !== null).toBe(isDeepStrictEqual(before, after))
    }),
  )
})
