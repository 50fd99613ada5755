// Libraries that keep state, or change the DOM, behind React's back.
import Mark from 'mark.js'
import { useEffect, useRef } from 'react'
import Sortable from 'sortablejs'
import { proxy, useSnapshot } from 'valtio'
import { mount } from '../harness/mount.ts'

const Price = () => '5 euros'

function Menu() {
  return (
    <p id="menu">
      Green tea for <Price /> a cup, or black tea
    </p>
  )
}

const Add = () => <button type="button">Add</button>

function Lists() {
  const [from, to] = [useRef<HTMLUListElement>(null), useRef<HTMLUListElement>(null)]
  useEffect(() => {
    Sortable.create(from.current, { group: { name: 'teas', pull: 'clone' }, forceFallback: true })
    Sortable.create(to.current, { group: 'teas', forceFallback: true })
  }, [from, to])
  return (
    <>
      <ul ref={from}>
        <li>
          <span>Sencha</span> <Add />
        </li>
      </ul>
      <ul ref={to} id="basket" style={{ height: 80 }} />
    </>
  )
}

const store = proxy({ label: 'Cart', items: [{ qty: 1 }] })

function Cart({ cart }: { cart: typeof store; settings: object }) {
  return <output>{useSnapshot(cart).label}</output>
}

function highlight(word: string): void {
  const marks = new Mark('#menu')
  marks.unmark({ done: () => marks.mark(word) })
}

mount(
  <main>
    <Menu />
    <Lists />
    <Cart cart={store} settings={{ title: 'Tea', cart: store }} />
  </main>,
)
Object.assign(window, { highlight })
