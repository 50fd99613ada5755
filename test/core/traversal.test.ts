import { render } from '@testing-library/react'
import { Component, createElement, Fragment, type ReactNode } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { createTraversal, QueryError, type TreeAdapter } from '../../src/core/index.ts'
import { fiberAdapter } from '../../src/fiber/tree/adapter.ts'
import { rootOfContainer } from '../../src/fiber/dom/dom-links.ts'
import { chainOf, isElement, plain, plainAdapter, type Plain } from './plain-tree.ts'

class Field extends Component<{ children?: ReactNode }> {
  render() {
    return this.props.children
  }
}
class TextField extends Field {}

const types = new Map<string, any>(Object.entries({ Field, TextField, '#group': Fragment }))

function elementOf(node: Plain): ReactNode {
  const { name, props, children } = node
  if (name === '#text') return props.text as string
  if (!isElement(node) && !types.has(name))
    types.set(
      name,
      Object.assign((own: { children?: ReactNode }) => own.children, { displayName: name }),
    )
  return createElement(types.get(name) ?? name, props, ...children.map(elementOf))
}

const derivingAdapter: TreeAdapter<Plain> = {
  ...plainAdapter,
  baseNames: ({ name }) => (name === 'TextField' ? ['Field'] : []),
  isType: ({ name }, type, derived) =>
    types.get(name) === type || (derived && types.get(name)?.prototype instanceof (type as any)),
}

const sample = () =>
  plain('App', {}, [
    plain('main', {}, [
      plain('Form', { id: 'login', user: { role: 'admin', tags: ['a', 'b'] } }, [
        plain('div', {}, [
          plain('Field', { id: 'name', size: 3, title: 'Big Sale' }, [plain('input')]),
          plain('#group', {}, [
            plain('TextField', { id: 'note', size: '10', title: null }, ['Hello\n  you']),
          ]),
        ]),
      ]),
      plain('ul', {}, [
        plain('Row', { key: '1', done: true }, [
          plain('li', {}, [plain('Button', { id: 'go' }, ['Go ', 'on'])]),
        ]),
        plain('Row', { key: '2', done: false }, [plain('li', {}, [plain('Button', { id: 'go' }, ['Stop'])])]),
      ]),
    ]),
    plain('withTheme(Field)'),
  ])

describe.each<[string, TreeAdapter<any>, (tree: Plain) => unknown]>([
  ['plain objects', derivingAdapter, (tree) => tree],
  ['fibers', fiberAdapter, (tree) => rootOfContainer(render(elementOf(tree)).container)!.current],
])('on %s', (_, adapter, grow) => {
  const { walk, find, findAll, findByPath, forEach } = createTraversal(adapter)
  const label = (node: unknown) => [adapter.name(node), ...adapter.ids!(node)].join('#')
  const labels = (nodes: unknown[]) => nodes.map(label).join(' ')
  const walked = (...parameters: Parameters<typeof walk>) =>
    Array.from(walk(...parameters), ({ node, depth }) => `${adapter.name(node)}:${depth}`).join(' ')

  test('walks depth first, with depths that count components', () => {
    expect(walked(grow(sample()))).toBe(
      'App:0 main:1 Form:1 div:2 Field:2 input:3 TextField:2 ul:1 ' +
        'Row:1 li:2 Button:2 Row:1 li:2 Button:2 withTheme(Field):1',
    )
  })

  test('walks breadth first', () => {
    expect(walked(grow(sample()), { order: 'breadth' })).toBe(
      'App:0 main:1 Form:1 ul:1 Row:1 Row:1 withTheme(Field):1 ' +
        'div:2 Field:2 TextField:2 li:2 Button:2 li:2 Button:2 input:3',
    )
  })

  describe.each(['depth', 'breadth'] as const)('in %s order', (order) => {
    test('starts from any node, and leaves its siblings alone', () => {
      expect(walked(find(grow(sample()), 'Row'), { order })).toBe('Row:1 li:2 Button:2')
    })

    test('keeps to a depth limit', () => {
      const root = grow(sample())
      expect(walked(root, { order, maxDepth: 0 })).toBe('App:0')
      expect(walked(find(root, 'ul'), { order, maxDepth: 1 })).toBe('ul:1 Row:1 Row:1')
      expect(walked(find(root, 'ul'), { order, maxDepth: 0 })).toBe('')
    })

    test('skips a subtree', () => {
      const seen = []
      for (const { node, skip } of walk(grow(sample()), { order })) {
        seen.push(node)
        if (['Form', 'ul'].includes(adapter.name(node))) skip()
      }
      expect(labels(seen)).toBe('App main Form#login ul withTheme(Field)')
    })

    test('reads no further than it is asked to', () => {
      const isNode = vi.fn(adapter.isNode)
      const watched = createTraversal({ ...adapter, isNode })
      const root = grow(sample())
      const [, second] = watched.walk(root, { order })
      const found = watched.find(root, 'Form', { order })
      expect(labels([second!.node, found])).toBe('main Form#login')
      const read = isNode.mock.calls.map(([item]) => item).filter((item) => adapter.isNode!(item))
      expect(labels(read)).toBe('App main App main Form#login')
    })
  })

  test('finds by id, by a path of ids and by a predicate', () => {
    const root = grow(sample())
    expect(label(find(root, { id: 2 }))).toBe('Row#2')
    expect(find(root, { id: 'none' })).toBeNull()
    expect(findByPath(root, [2, 'go'])).toBe(findAll(root, 'Button')[1])
    expect(findByPath(root, ['login', 'go'])).toBeNull()
    expect(findByPath(root, [])).toBeNull()
    expect(labels(findAll(root, { where: (_node, depth) => depth === 3 }))).toBe('input')
  })

  test('finds the shallowest match in breadth order', () => {
    const root = grow(sample())
    expect(label(find(root, 'input, Row'))).toBe('input')
    expect(label(find(root, 'input, Row', { order: 'breadth' }))).toBe('Row#1')
  })

  test('an exact type leaves subclasses out, and a derived one takes them in', () => {
    const root = grow(sample())
    for (const type of [Field, 'Field']) {
      expect(labels(findAll(root, { type }))).toBe('Field#name')
      expect(labels(findAll(root, { type, derived: true }))).toContain('Field#name TextField#note')
    }
    expect(labels(findAll(root, { type: TextField, derived: true }))).toBe('TextField#note')
  })

  test("runs an action on each match, with the depth and the caller's arguments", () => {
    const calls: unknown[] = []
    const action = (node: unknown, depth: number, a: string, b: number) =>
      calls.push([label(node), depth, a, b])
    expect(forEach(grow(sample()), 'Form, input', action, 'x', 7)).toBe(2)
    expect(calls).toEqual([
      ['Form#login', 1, 'x', 7],
      ['input', 3, 'x', 7],
    ])
  })

  test.each([
    ['/^(form|row)$/i', 'Form#login Row#1 Row#2'],
    [':extends(Field)', 'Field#name TextField#note withTheme(Field)'],
    [':like(LOG), :like(textf)', 'Form#login TextField#note'],
    ['[done]', 'Row#1'],
    ['[done=false]', 'Row#2'],
    ['[key=2]', 'Row#2'],
    ['[user.role=admin][user.tags[1]=b][user.tags.length=2]', 'Form#login'],
    ['[user.constructor], [toString], [user*=object]', ''],
    ['[title*=sale]', ''],
    ['[title*=sale i][title^=Big][title$=Sale]', 'Field#name'],
    ['[title=null]', 'TextField#note'],
    ['div > *[title!="Big Sale"], ul[title!=x]', 'input TextField#note ul'],
    ['[size=3.0]', 'Field#name'],
    ['[size>3]', 'TextField#note'],
    ['[size>=3][size<10]', 'Field#name'],
    ['[size<=10]', 'Field#name TextField#note'],
    ['[title<1], [done>0]', ''],
    ['Form > *', 'div Field#name TextField#note'],
    ['ul > *', 'Row#1 li Row#2 li'],
    ['Form > input, ul > Button', ''],
    ['Row, #1, Form', 'Form#login Row#1 Row#2'],
    ['Row:not([done])', 'Row#2'],
    ['Row:has(:text(Stop))', 'Row#2'],
    ['Row:nth(2) *', 'li Button#go'],
    [':depth(3..)', 'input'],
    ['Form :kind(element)', 'div input'],
    ['Row:text("Go on"), TextField:text(hello you i)', 'TextField#note Row#1'],
    [':file(src)', ''],
  ])('%s', (query, expected) => expect(labels(findAll(grow(sample()), query))).toBe(expected))

  test('runs no getter and converts no object', () => {
    const trap = vi.fn(() => 1)
    const data = Object.defineProperty({ toString: trap, valueOf: trap }, 'secret', { get: trap })
    const { proxy: gone, revoke } = Proxy.revocable({}, {})
    const root = grow(plain('App', { data, nested: { deeper: { deepest: { gone } } }, trap }))
    revoke()
    trap.mockClear()
    const query = '[data.secret], [data=1], [data>0], [data*=1], [trap=1], [nested.deeper.deepest.gone.x]'
    expect(findAll(root, query)).toHaveLength(0)
    expect(trap).not.toHaveBeenCalled()
  })

  test('refuses bad arguments at the call', () => {
    const root = grow(sample())
    expect(() => find(root, 'A[')).toThrow(QueryError)
    for (const target of [null, 7, {}, { where: 1 }])
      expect(() => find(root, target as any)).toThrow('A target is')
    expect(() => find(root, { id: undefined as any })).toThrow('An id is')
    expect(() => walk(root, { order: 'bfs' as any })).toThrow('order must be')
    for (const maxDepth of [-1, NaN, '2']) expect(() => walk(root, { maxDepth } as any)).toThrow('maxDepth')
  })
})

test('an adapter needs only child and name, and its items may be falsy', () => {
  const heap = createTraversal<number>({
    child: (parent, _previous, index) => (index < 2 && parent < 3 ? 2 * parent + 1 + index : null),
    name: (node) => (node % 2 ? 'Odd' : 'Even'),
  })
  expect(heap.find(0, 'Even')).toBe(0)
  expect(heap.findAll(0, 'Even > Odd')).toEqual([1, 5])
  expect(heap.findAll(0, ':has(> Odd):nth(1)')).toEqual([0])
  expect(heap.findAll(0, '#a, [a], :kind(a), :text(a), :file(a)')).toEqual([])
})

test(':file matches part of a path, with either slash', () => {
  const { findAll } = createTraversal<Plain>({ ...plainAdapter, file: ({ props }) => props.file as string })
  const root = plain('App', {}, [plain('Row', { file: 'src/orders/Row.tsx' })])
  for (const query of [':file(orders/)', ':file(src\\orders)', ':file(row.tsx i)'])
    expect(findAll(root, query)).toEqual(root.children)
  expect(findAll(root, ':file(row.tsx)')).toEqual([])
})

test('neither depth nor width overflows the stack', () => {
  const { find, findAll } = createTraversal(plainAdapter)
  const leaves = Array.from({ length: 150_000 }, () => plain('Leaf'))
  const root = chainOf(50_000, 'Level', plain('List', {}, [...leaves, 'end']))
  expect(findAll(root, 'List > Leaf', { order: 'breadth' })).toHaveLength(150_000)
  expect(find(root, ':has(Leaf):text(end):depth(50000)')?.name).toBe('List')
})
