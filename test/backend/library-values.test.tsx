import { render } from '@testing-library/react'
import * as Immutable from 'immutable'
import { autorun, makeAutoObservable, observable } from 'mobx'
import { useForm } from 'react-hook-form'
import { expect, onTestFinished, test, vi } from 'vitest'
import { wholeText } from '../../src/bridge/client.ts'
import { previewOf } from '../../src/fiber/values/preview.ts'
import { createInspector } from '../../src/index.ts'
import { connect, linesOf } from './connect.ts'

const Holder: any = () => null

async function inspect(element: React.ReactElement, row = 'Holder') {
  const { container } = render(element)
  const panel = connect(container)
  const handle = await panel.select(row)
  return {
    panel,
    handle,
    finds: (query: string) => createInspector({ root: container }).findAll(`Holder${query}`).length === 1,
    copy: async () =>
      wholeText(panel.client, await panel.request('copyValue', { handle, path: ['props', 'value'] })),
    lines: async () => (await linesOf(panel, ['props', 'value'])).slice(1).map((line) => line.slice(6)),
  }
}

class Cart {
  items = ['tea']
  constructor() {
    makeAutoObservable(this)
  }
  get count(): number {
    throw new Error('A computed value was run')
  }
}
const User = Immutable.Record({ name: '', role: 'guest' }, 'User')

const CASES: [label: string, value: unknown, preview: string, copy: unknown, queries: string[]][] = [
  [
    'Map',
    new Map<unknown, string>([
      ['a', 'x'],
      [7, 'y'],
    ]),
    'Map(2) {"a" => "x", 7 => "y"}',
    { a: 'x', 7: 'y' },
    ['.size=2', '.a=x', '[7]=y'],
  ],
  ['Set', new Set(['a', 'b']), 'Set(2) {"a", "b"}', ['a', 'b'], ['.size=2', '[1]=b']],
  [
    'subclass of Map',
    new (class Registry extends Map {
      label = 'mine'
    })([['a', 1]]),
    'Registry(1) {"a" => 1, label: "mine"}',
    { '[[Entries]]': { a: 1 }, label: 'mine' },
    ['.a=1', '.label=mine'],
  ],
  [
    'subclass of Array',
    class Page extends Array {
      total = 99
    }.of('a', 'b'),
    'Page(2) ["a", "b", total: 99]',
    { '[[Entries]]': ['a', 'b'], total: 99 },
    ['[1]=b', '.total=99'],
  ],
  [
    'Set with a field',
    Object.assign(new Set([-0.5]), { sign: -0 }),
    'Set(1) {-0.5, sign: -0}',
    { '[[Entries]]': [-0.5], sign: '-0' },
    ['.size=1'],
  ],
  [
    'WeakMap',
    new WeakMap([[Cart, 1]]),
    'WeakMap (its contents cannot be listed)',
    'WeakMap (its contents cannot be listed)',
    [],
  ],
  ['typed array', new Uint8Array([4, 5]), 'Uint8Array(2) [4, 5]', [4, 5], ['.length=2', '[1]=5']],
  ['RegExp', /ab/gi, '/ab/gi', '/ab/gi', ['.flags=gi', '.source=ab']],
  [
    'URL',
    new URL('http://localhost/a?b=1'),
    'URL http://localhost/a?b=1',
    'http://localhost/a?b=1',
    ['.pathname=/a', '.searchParams.b=1'],
  ],
  [
    'URLSearchParams',
    new URLSearchParams('a=1&a=2'),
    'URLSearchParams(2) {"a" => "1", "a" => "2"}',
    [
      ['a', '1'],
      ['a', '2'],
    ],
    ['.a=1'],
  ],
  [
    'Headers',
    new Headers({ accept: 'text' }),
    'Headers(1) {"accept" => "text"}',
    { accept: 'text' },
    ['.accept=text'],
  ],
  [
    'File',
    new File(['abc'], 'a.txt', { lastModified: 1 }),
    'File {name: "a.txt", size: 3, type: "", lastModified: 1}',
    { name: 'a.txt', size: 3, type: '', lastModified: 1 },
    ['.name=a.txt', '.size=3'],
  ],
  [
    'ArrayBuffer',
    new ArrayBuffer(16),
    'ArrayBuffer {byteLength: 16}',
    { byteLength: 16 },
    ['.byteLength=16'],
  ],
  [
    'DOMException',
    new DOMException('stopped', 'AbortError'),
    'AbortError: stopped',
    { name: 'AbortError', message: 'stopped', code: 20 },
    ['.name=AbortError'],
  ],
  [
    'MobX object',
    observable({ status: 'open', tags: ['a'] }),
    '{status: "open", tags: Array(1)}',
    { status: 'open', tags: ['a'] },
    ['.status=open', '.tags[0]=a', '.tags.length=1'],
  ],
  ['MobX array', observable([{ id: 7 }]), 'Array(1) [{…}]', [{ id: 7 }], ['[0].id=7']],
  [
    'MobX instance',
    new Cart(),
    'Cart {items: Array(1), count: (getter)}',
    { items: ['tea'], count: '(getter)' },
    ['.items[0]=tea'],
  ],
  ['MobX map', observable.map({ a: 1 }), 'ObservableMap(1) {"a" => 1}', { a: 1 }, ['.a=1', '.size=1']],
  ['MobX set', observable.set(['a']), 'ObservableSet(1) {"a"}', ['a'], ['.size=1']],
  ['MobX box', observable.box(3), 'ObservableValue {value: 3}', { value: 3 }, ['.value=3']],
  [
    'Immutable Map',
    Immutable.Map({ status: 'open' }),
    'Immutable.Map(1) {"status" => "open"}',
    { status: 'open' },
    ['.status=open', '.size=1'],
  ],
  [
    'Immutable OrderedMap',
    Immutable.OrderedMap({ size: 'large' }),
    'Immutable.Map(1) {"size" => "large"}',
    { size: 'large' },
    ['.size=large'],
  ],
  [
    'Immutable List',
    Immutable.fromJS([{ id: 7 }]),
    'Immutable.List(1) [Immutable.Map(1)]',
    [{ id: 7 }],
    ['[0].id=7', '.size=1'],
  ],
  ['Immutable Set', Immutable.Set([1]), 'Immutable.Set(1) {1}', [1], ['.size=1']],
  [
    'Immutable Record',
    User({ name: 'Ann' }),
    'User {name: "Ann", role: "guest"}',
    { name: 'Ann', role: 'guest' },
    ['.name=Ann', '.role=guest'],
  ],
]

test.each(CASES)(
  '%s is shown, copied and searched by its contents',
  async (_, value, preview, copied, queries) => {
    const { copy, finds, panel } = await inspect(<Holder value={value} />)
    expect(previewOf(value)).toBe(preview)
    const text = await copy()
    expect(typeof copied === 'string' ? text : JSON.parse(text)).toEqual(copied)
    for (const query of queries)
      expect([finds(`[value${query}]`), finds(`[value${query.replace('=', '!=')}]`)], query).toEqual([
        true,
        false,
      ])
    const { lines } = await panel.details(['props', 'value'])
    expect(lines.flatMap(({ query }) => query ?? []).filter((query) => !finds(query))).toEqual([])
  },
)

test('a path reads what the app would: no more, and no less', async () => {
  const value = {
    list: [1],
    tagged: Object.assign(new Map([['none', null]]), { label: 'own' }),
    dated: Object.assign(new Date(0), { zone: 'UTC' }),
    observed: observable({ key: 'k', ref: 'r' }),
  }
  const { finds } = await inspect(<Holder key="a" value={value} />, 'Holder#a')
  const queries = [
    'list.size=undefined',
    'tagged.length=undefined',
    'tagged.none=null',
    'tagged.label=own',
    'dated.zone=UTC',
    'observed.key=k',
    'observed.ref=r',
  ]
  expect(queries.filter((query) => !finds(`[value.${query}]`))).toEqual([])
})

test("a date's own fields are listed, and a long list's come on its last page", async () => {
  const dated = await inspect(<Holder value={Object.assign(new Date(0), { zone: 'UTC' })} />)
  expect(await dated.lines()).toEqual(['zone: "UTC"'])

  const { panel } = await inspect(<Holder value={Object.assign(Array(51).fill(0), { total: 99 })} />)
  const open = [
    { path: ['props'], offset: 0 },
    { path: ['props', 'value'], offset: 50 },
  ]
  const { lines } = (await panel.request('details', { open }))!
  expect(lines.slice(2).map(({ label }) => label)).toEqual(['50', 'total'])
})

test('an error opens into its message, stack, cause and own fields', async () => {
  const value = Object.assign(new TypeError('outer', { cause: new Error('inner') }), { status: 404 })
  const { lines, finds } = await inspect(<Holder value={value} />)
  expect(await lines()).toEqual([
    'name: "TypeError"',
    'message: "outer"',
    expect.stringMatching(/^stack: "TypeError: outer\\n +at /),
    'cause: Error: inner',
    'status: 404',
  ])
  expect(finds('[value.cause.message=inner][value.name=TypeError][value.status=404]')).toBe(true)
})

test("a lazy Seq, and an app's class with the name of one of the platform's, run none of the app's code", async () => {
  const ran = vi.fn()
  class File {
    get name() {
      return ran()
    }
  }
  const { lines, finds, copy } = await inspect(
    <Holder value={{ seq: Immutable.Seq([1]).map(ran), file: new File() }} />,
  )
  expect(await lines()).toEqual(['seq: Immutable.Seq (not yet computed)', 'file: File {name: (getter)}'])
  await copy()
  expect([finds('[value.seq[0]]'), finds('[value.file.name!=a]'), ran.mock.calls]).toEqual([false, false, []])
})

test('a MobX reaction that happens to be running does not come to depend on what a search read', () => {
  const value = observable({ status: 'open' })
  const app = createInspector({ root: render(<Holder value={value} />).container })
  const counts: number[] = []
  onTestFinished(autorun(() => void counts.push(app.findAll('[value.status=open]').length)))
  value.status = 'done'
  expect(counts).toEqual([1])
})

test("React Hook Form's getters are listed, run on a click, and named by a search that meets them", async () => {
  const Form = () => <Holder value={useForm({ defaultValues: { name: 'Ann' } }).formState} />
  const { panel, handle, lines, finds } = await inspect(<Form />)
  expect(await lines()).toEqual(expect.arrayContaining(['isDirty: (getter)', 'errors: (getter)']))

  await panel.request('runGetter', { handle, path: ['props', 'value', 'isDirty'] })
  expect(await lines()).toEqual(expect.arrayContaining(['isDirty: false', 'errors: (getter)']))
  expect([finds('[value.isDirty=false]'), finds('[value.isDirty!=false]')]).toEqual([false, false])
  await panel.view({ query: 'Holder[value.isDirty]' })
  expect(await panel.status()).toMatchObject({ matches: 0, unreadPath: 'value.isDirty' })
  await panel.view({ query: 'Holder[value.absent]' })
  expect((await panel.status()).unreadPath).toBeNull()
})

test("a getter's result opens and is copied, and its error goes to the panel", async () => {
  class Order {
    get customer() {
      return { name: 'Ann' }
    }
    get total() {
      throw new RangeError('no price')
    }
  }
  const { panel, handle } = await inspect(<Holder value={new Order()} />)
  const run = (key: string) => panel.request('runGetter', { handle, path: ['props', 'value', key] })
  await expect(run('total')).rejects.toThrow('The getter threw RangeError: no price')
  await run('customer')
  const path = ['props', 'value', 'customer']
  expect(await linesOf(panel, path.slice(0, 2), path)).toContain('props.name: "Ann"')
  expect(JSON.parse((await panel.request('copyValue', { handle, path })).text)).toEqual({ name: 'Ann' })
})
