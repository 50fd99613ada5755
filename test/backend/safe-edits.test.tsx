/** @jsxRuntime classic */
import { Map as ImmutableMap } from 'immutable'
import { observable } from 'mobx'
import { proxy } from 'valtio/vanilla'
import { expect, test } from 'vitest'
import { createInspector } from '../../src/index.ts'
import { onEveryReact, React } from '../fiber/reacts.ts'
import { connect } from './connect.ts'

class Money {
  #cents = 250
  currency = 'EUR'
  text() {
    return `${this.#cents / 100} ${this.currency}`
  }
}

onEveryReact((kit) => {
  if (kit.build === 'development' && kit.hook === 'first') {
    test('an edit inside what cannot be copied is refused with the reason, and the app lives', async () => {
      const Price = ({ money }: any) => money.text()
      const plain = { currency: 'EUR', text: () => 'plain' }
      const cases: [object, string][] = [
        [new Money(), 'an instance of Money'],
        [Object.assign(new (class Prices extends Array {})(), plain), 'an instance of Prices'],
        [observable(plain), 'a MobX observable'],
        [proxy({ ...plain, rates: { usd: 1 } }), 'a proxy'],
        [Object.defineProperty({ ...plain }, 'total', { get: () => 1 }), 'an object with getters'],
        [
          Object.assign(ImmutableMap({ currency: 'EUR' }), { text: plain.text }),
          'an instance of Immutable.Map',
        ],
      ]
      for (const [money, reason] of cases) {
        const { container } = kit.mount(<Price money={money} />)
        const before = container.textContent
        const panel = connect(container)
        const handle = await panel.select('Price')
        const path = ['props', 'money', 'currency']
        await expect(panel.request('edit', { handle, path, text: 'USD', everyMatch: false })).rejects.toThrow(
          reason,
        )
        const inside = (await panel.details(['props', 'money'])).lines.filter(
          (line) => line.path.length === 3,
        )
        expect(inside.filter(({ readOnlyReason }) => !readOnlyReason?.includes(reason))).toEqual([])
        expect(container.textContent).toBe(before)
      }
    })

    test('an edit inside a proxy of plain values is refused, and one beside it is made', async () => {
      const cart = new Proxy({ qty: 1 }, {})
      const Cart = (props: any) => `${props.label} ${props.cart === cart}`
      const { container } = kit.mount(<Cart label="a" cart={cart} />)
      const panel = connect(container)
      const edit = { handle: await panel.select('Cart'), text: '50', everyMatch: false }

      await expect(panel.request('edit', { ...edit, path: ['props', 'cart', 'qty'] })).rejects.toThrow(
        'inside a proxy',
      )
      await panel.request('edit', { ...edit, path: ['props', 'label'] })

      await expect.poll(() => container.textContent).toBe('50 true')
    })

    test('an edit beside an instance keeps that instance, and one of every match skips those that refuse', async () => {
      const Price = ({ label, money }: any) => `${label} ${money.text()};`
      const plain = {
        currency: 'EUR',
        text(this: any) {
          return this.currency
        },
      }
      const { container } = kit.mount(
        [new Money(), plain].map((money, key) => <Price key={key} label="a" money={money} />),
      )
      const panel = connect(container)
      await panel.view({ query: 'Price' })
      const handle = await panel.select('Price#0')
      const edit = (path: string[]) => panel.request('edit', { handle, path, text: 'b', everyMatch: true })
      expect(await edit(['props', 'money', 'currency'])).toEqual({
        changed: 1,
        note: expect.stringMatching(/^1 refused\. .*inside an instance of Money/),
      })
      await expect.poll(() => container.textContent).toBe('a 2.5 EUR;a b;')
      await edit(['props', 'label'])
      await expect.poll(() => container.textContent).toBe('b 2.5 EUR;b b;')
    })
  }

  test('props include the defaults that the component got, and no others', async () => {
    const got: Record<string, unknown> = {}
    const classOf = () =>
      class extends React.Component<any> {
        static get defaultProps() {
          return { size: 'small' }
        }
        render() {
          got[this.props.id] = this.props.size
          return null
        }
      }
    const functionOf = () =>
      Object.assign(
        ({ id, size }: any) => ((got[id] = size), null),
        kit.version === 18 ? {} : { defaultProps: { size: 'small' } },
      )
    const types: Record<string, any> = {
      class: classOf(),
      subclass: class extends classOf() {},
      memoClass: React.memo(classOf()),
      lazyClass: React.lazy(async () => ({ default: classOf() })),
      memoFunction: React.memo(functionOf()),
      lazyFunction: React.lazy(async () => ({ default: functionOf() })),
    }
    const { container } = kit.mount(
      <React.Suspense fallback={null}>
        {Object.entries(types).map(([id, type]) => React.createElement(type, { id, key: id }))}
      </React.Suspense>,
    )
    const app = createInspector({ root: container })
    await expect.poll(() => app.findAll('[id]').length, { interval: 5 }).toBe(6)
    expect(Object.fromEntries(app.findAll('[id]').map(({ id, props }) => [id, props.size]))).toEqual(got)
    expect(app.findAll('[size=small]').map(({ id }) => id)).toEqual(
      Object.keys(types).filter((id) => got[id]),
    )
    expect(got.lazyClass).toBe('small')
  })

  if (!kit.isLegacy)
    test('an id from useId stays out of a printed tree and a selector, whatever its prefix', () => {
      const Field = () => <input id={`${React.useId()}-name`} />
      for (const identifierPrefix of ['shop-', 'r', 'my_app']) {
        const container = document.body.appendChild(document.createElement('div'))
        const root = kit.load('react-dom/client').createRoot(container, { identifierPrefix })
        kit.ReactDOM.flushSync(() => root.render([<Field key="a" />, <p key="b" id="shop-order_1_" />]))
        const app = createInspector({ root: container })
        expect([app.print(), app.find('input')!.selector]).toEqual([
          'Field#a\n  input\np#shop-order_1_',
          'input',
        ])
        root.unmount()
      }
    })
})
