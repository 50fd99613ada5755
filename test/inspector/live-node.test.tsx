import { fireEvent, render } from '@testing-library/react'
import { Fragment, memo, useId, useState, type ReactNode } from 'react'
import { describe, expect, test, vi } from 'vitest'
import { createInspector, QueryError } from '../../src/index.ts'

const app = createInspector()

const Row = memo(function Row({ label }: { label: string; id?: string }) {
  return <li>{label}</li>
})

function List({ labels, id }: { labels: string[]; id?: string }) {
  return (
    <ul title={id}>
      {labels.map((label) => (
        <Row key={label} label={label} />
      ))}
    </ul>
  )
}

function Wrapper({ children }: { children?: ReactNode; id?: string }) {
  return children
}

describe('a node', () => {
  test('is one object however it is reached, and reads live values', () => {
    const { rerender, container } = render(<Row id="0" label="first" />)
    const row = app.find(Row)!
    for (const label of ['a', 'b', 'c']) {
      rerender(<Row id={label} label={label} />)
      expect([row.id, row.props.label]).toEqual([label, label])
      const [walked] = app.walk()
      for (const again of [
        walked,
        app.find(`#${label}`),
        app.fromElement(container.firstElementChild)!.parent,
      ])
        expect(again).toBe(row)
    }
  })

  test('follows its children through a reorder', () => {
    const { rerender } = render(<List labels={['a', 'b', 'c']} />)
    const list = app.find('ul')!
    const [a, , c] = list.children
    rerender(<List labels={['c', 'd', 'a']} />)
    expect(list.children.map((row) => [a, c].indexOf(row))).toEqual([1, -1, 0])
  })

  test('is another object after a remount, and the old one is empty', () => {
    const { rerender } = render(<List key="1" labels={['a']} />)
    const old = app.find(Row)!
    rerender(<List key="2" labels={['a']} />)
    expect(app.find(Row)).not.toBe(old)
    const { name, key, depth, mounted, parent, children, elements } = old
    expect({ name, key, depth, mounted, parent, children, elements }).toEqual({
      name: 'Row',
      key: 'a',
      depth: 1,
      mounted: false,
      parent: null,
      children: [],
      elements: [],
    })
    expect([old.find('*'), app.findAll(old)]).toEqual([null, []])
    expect(() => old.selector).toThrow('This Row has no selector')
  })

  test('searches below itself only', () => {
    render(
      <Wrapper id="outer">
        <Wrapper id="inner" children={<List labels={['a', 'b']} />} />
        <List labels={['c']} />
      </Wrapper>,
    )
    const inner = app.find('#inner')!
    const keys = (query: string) => inner.findAll(query).map(({ key }) => key)
    expect(inner.find(Wrapper)).toBeNull()
    expect(keys('#outer:has(#c) Row')).toEqual(['a', 'b'])
    expect(keys('> List > Row:nth(2)')).toEqual(['b'])
    expect(keys('> Row, Row:nth(3)')).toEqual([])
  })

  test('has a selector that prefers lasting ids to positions', () => {
    function Labelled() {
      return <label id={useId()} />
    }
    render(
      <>
        <List id="to do" labels={['a', 'b']} />
        <List id="done" labels={['a']} />
        <Labelled />
        <Labelled />
      </>,
    )
    expect(app.findAll('Row, label').map(({ selector }) => selector)).toEqual([
      'List#"to do" Row#a',
      'Row#b',
      'List#done Row#a',
      'label:nth(1)',
      'label:nth(2)',
    ])
  })
})

describe('a search', () => {
  test('takes a predicate, a node or some nodes, and gives tree order', () => {
    render(<List labels={['a', 'b', 'c']} />)
    const [a, b, c] = app.findAll(Row)
    const keys = (target: any) => app.findAll(target).map(({ key }) => key)
    expect(keys({ where: ({ props }: any) => props.label > 'a' })).toEqual(['b', 'c'])
    expect([keys(b), keys([c, a, c]), keys([])]).toEqual([['b'], ['a', 'c'], []])
    expect(createInspector().find(b!)!.key).toBe('b')
  })

  test('find stops at the first match', () => {
    render(<List labels={['a', 'b']} />)
    const where = vi.fn(({ name }) => name === 'Row')
    expect(app.find({ where })!.key).toBe('a')
    expect(where).toHaveBeenCalledTimes(3)
  })

  test('forEach reaches every match, though the action unmounts them', () => {
    function Closable() {
      const [isOpen, setOpen] = useState(true)
      return isOpen && <button onClick={() => setOpen(false)} />
    }
    const { container } = render([1, 2, 3].map((key) => <Closable key={key} />))
    app.forEach('button', (node) => fireEvent.click(node.elements[0]!))
    expect(container.innerHTML).toBe('')
  })

  test('fromElement gives null for what React did not render', () => {
    const { container } = render(<p>a{'b'}</p>)
    const foreign = container.firstChild!.appendChild(document.createElement('i'))
    const others: any[] = [container, foreign, container.firstChild!.firstChild, null, undefined, 'p', {}]
    expect(others.map((each) => app.fromElement(each))).toEqual(others.map(() => null))
  })

  test.each<[unknown, string]>([
    [undefined, 'Found undefined'],
    [7, 'Found number'],
    [{ where: 'Row' }, 'A target is a query'],
    [['Row'], 'only nodes'],
    [<Row label="" />, 'Pass its component'],
    [document.body, 'Pass fromElement(element)'],
    [Fragment, 'makes no node'],
  ])('names the fault in bad target %#', (target, message) => {
    expect(() => app.find(target as any)).toThrow(message)
  })

  test('refuses a bad query, option or root even on an empty page', () => {
    expect(() => app.findAll(':kind(klass)')).toThrow(QueryError)
    expect(() => app.walk({ order: 'random' as any })).toThrow('order must be')
    expect(() => createInspector({ root: null as any })).toThrow('root must be a DOM element')
    expect(() => createInspector(document.body as any)).toThrow('{ root: element }')
  })
})
