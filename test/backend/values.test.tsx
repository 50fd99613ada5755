import fc from 'fast-check'
import { Fragment, memo } from 'react'
import { expect, test, vi } from 'vitest'
import { editTextOf, parseValue } from '../../src/backend/values/value-text.ts'
import { wholeText } from '../../src/bridge/client.ts'
import type { ValuePath } from '../../src/bridge/requests.ts'
import { previewOf } from '../../src/fiber/values/preview.ts'
import { connect, linesOf } from './connect.ts'
import { render } from './render.ts'

const Holder: any = () => null

async function inspect(props: object) {
  const panel = connect(render(<Holder {...props} />).container)
  const handle = await panel.select('Holder')
  const copy = async (...path: ValuePath) =>
    wholeText(panel.client, await panel.request('copyValue', { handle, path: ['props', ...path] }))
  return { panel, handle, copy }
}

function revoked(target: object) {
  const { proxy, revoke } = Proxy.revocable(target, {})
  revoke()
  return proxy
}

class Point {
  x = 1
}

test.each<[unknown, string]>([
  [-0, '-0'],
  [10n, '10n'],
  [undefined, 'undefined'],
  [Symbol('tag'), 'Symbol(tag)'],
  ['a"b', '"a\\"b"'],
  [Point, 'ƒ Point()'],
  [new Point(), 'Point {x: 1}'],
  [Object.create(null), '{}'],
  [[1, [2], {}, 'x', 5], 'Array(5) [1, Array(1), {…}, "x", …]'],
  [new Map([[{}, 1]]), 'Map(1) {{…} => 1}'],
  [new Set(['a']), 'Set(1) {"a"}'],
  [new Float32Array(2), 'Float32Array(2) [0, 0]'],
  [new Date(0), '1970-01-01T00:00:00.000Z'],
  [new Date(NaN), 'Invalid Date'],
  [/a+/, '/a+/'],
  [new RangeError('too far'), 'RangeError: too far'],
  [Object.assign(document.createElement('p'), { id: 'intro' }), '<p#intro>'],
  [<Holder />, '<Holder />'],
  [<Fragment key="k" />, '<Fragment />'],
  [((Memo) => <Memo />)(memo(Holder)), '<Holder />'],
  [memo(Holder), 'memo(Holder)'],
  [(function* () {})(), 'Generator {}'],
])('preview %#', (value, preview) => expect(previewOf(value)).toBe(preview))

test("none of a value's own code runs, whether it is shown, opened or copied", async () => {
  const ran = vi.fn()
  const traps = {
    toJSON: ran,
    toString: ran,
    valueOf: ran,
    [Symbol.iterator]: ran,
    [Symbol.toPrimitive]: ran,
  }
  const withGetters = (target: object, ...keys: PropertyKey[]) =>
    keys.reduce(
      (each: object, key) => Object.defineProperty(each, key, { get: ran, enumerable: true }),
      target,
    )
  class Sly extends Map {
    override get size() {
      return ran()
    }
    override entries() {
      return ran()
    }
  }
  const props = {
    object: withGetters(Object.assign({}, traps), 'secret', 'constructor', '$$typeof', Symbol.toStringTag),
    array: withGetters(Object.assign([1], traps), 1),
    map: new Sly([['a', 1]]),
    error: withGetters(new Error(), 'message'),
    callback: withGetters(() => ran(), 'name'),
    endless: { next: ran, [Symbol.iterator]: ran },
    element: withGetters(document.createElement('p'), 'id', 'nodeName'),
  }
  const { panel, copy } = await inspect(props)

  const lines = await linesOf(panel, ...Object.keys(props).map((key) => ['props', key]))
  await copy()

  expect(lines).toEqual(
    expect.arrayContaining(['props.secret: (getter)', 'props.1: (getter)', 'props."a": 1']),
  )
  await expect(copy('object', 'secret')).rejects.toThrow('behind a getter')
  expect(ran).not.toHaveBeenCalled()
})

test('cycles open level by level, and revoked proxies say that they cannot be read', async () => {
  const ring: any = { name: 'ring' }
  ring.self = ring
  const { panel, copy } = await inspect({ ring, holder: { object: revoked({}), call: revoked(() => {}) } })

  const lines = await linesOf(panel, ['props', 'ring'], ['props', 'ring', 'self'], ['props', 'holder'])
  expect(lines.filter((line) => line.startsWith('props.self'))).toHaveLength(2)
  expect(lines.slice(-2)).toEqual(['props.object: (unreadable)', 'props.call: ƒ ()'])
  expect(JSON.parse(await copy())).toEqual({
    ring: { name: 'ring', self: '(circular)' },
    holder: { object: '(unreadable)', call: 'ƒ ()' },
  })
})

test('huge values come a page at a time, and a huge text is copied whole', async () => {
  const text = `${'x'.repeat(10_000_000)}end`
  const numbers = Array.from({ length: 1_000_000 }, (_, index) => index)
  const { panel, copy } = await inspect({
    text,
    numbers,
    set: new Set(numbers.slice(0, 120)),
    sparse: Object.assign([], { length: 1e9 }),
  })
  const open = ['text', 'numbers', 'set'].map((key) => ({ path: ['props', key], offset: 2e6 }))

  const details = (await panel.request('details', { open: [{ path: ['props'], offset: 0 }, ...open] }))!

  expect(JSON.stringify(details).length).toBeLessThan(30_000)
  const lastOf = (key: string) => details.lines.findLast(({ path }) => path[1] === key)!.preview
  expect(['text', 'numbers', 'set'].map(lastOf)).toEqual(['"end"', '999999', '119'])
  expect((await copy('text')) === text).toBe(true)
  await expect(copy('sparse')).rejects.toThrow('too many to copy')
})

test("a prop's query finds the components with that value", async () => {
  const props = {
    size: 'x large]',
    count: 3,
    on: false,
    none: null,
    empty: '',
    'a.b': 'dot',
    user: { tags: ['“q”'] },
  }
  const panel = connect(
    render(
      <>
        <Holder {...props} />
        <Holder id="other" size="x" count={4} on none={1} empty="no" />
      </>,
    ).container,
  )
  await panel.select('Holder')
  const { lines } = await panel.details(['props', 'user'], ['props', 'user', 'tags'])
  const queries = lines.flatMap(({ query }) => query ?? [])

  expect(queries).toHaveLength(7)
  for (const query of queries) {
    await panel.view({ query })
    expect(await panel.outline(), query).toBe('Holder')
  }
})

test('a value is logged, and kept in the first free variable', async () => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  vi.stubGlobal('$fs1', 'taken')
  const user = {}
  const { panel, handle } = await inspect({ user })

  expect(await panel.request('logValue', { handle, path: ['props', 'user'], keeps: true })).toBe('$fs2')
  expect((globalThis as any).$fs2).toBe(user)
  expect(log).toHaveBeenCalledWith('%s', '$fs2 = Holder.props.user', user)
  log.mockRestore()
})

test("an editor's text reads back as the value that it came from", () => {
  const primitive = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.double(),
    fc.bigInt(),
    fc.constantFrom(true, false, null, undefined),
  )
  fc.assert(fc.property(primitive, (value) => Object.is(parseValue(editTextOf(value)!), value)))
  expect(['plain words', "'single'", '“curly”', '{"a":[1]}'].map(parseValue)).toEqual([
    'plain words',
    'single',
    'curly',
    { a: [1] },
  ])
  expect(['""quoted again""', '"a 5" nail"'].map(parseValue)).toEqual(['quoted again', 'a 5" nail'])
  expect(() => parseValue('{a: 1')).toThrow('not valid JSON')
})
