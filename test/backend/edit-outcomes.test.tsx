/** @jsxRuntime classic */
import { expect, test } from 'vitest'
import { onEveryReact, React } from '../fiber/reacts.ts'
import { connect } from './connect.ts'

const CHANGED_AGAIN = 'The app changed the value again, right after the edit.'

onEveryReact((kit) => {
  const isOn = kit.build === 'development' && kit.hook === 'first'

  async function setUp(element: React.ReactNode, row: string) {
    const { container } = kit.mount(element)
    const panel = connect(container)
    const handle = await panel.select(row)
    const edit = (path: (string | number)[], text = '50') =>
      panel.request('edit', { handle, path, text, everyMatch: false })
    return { container, panel, edit }
  }

  test.runIf(isOn)('an edit gets past shouldComponentUpdate', async () => {
    class Still extends React.Component<any> {
      state = { qty: 1 }
      shouldComponentUpdate = () => false
      render = () => `${this.props.label} ${this.state.qty}`
    }
    const { container, edit } = await setUp(<Still label="a" />, 'Still')
    await edit(['state', 'qty'])
    await expect.poll(() => container.textContent).toBe('a 50')
    await edit(['props', 'label'], 'b')
    await expect.poll(() => container.textContent).toBe('b 50')
  })

  test.runIf(isOn)(
    'an edit that getDerivedStateFromProps undoes is told of, and one that holds is not',
    async () => {
      class Derived extends React.Component<any> {
        state = { qty: 1, other: 1 }
        static getDerivedStateFromProps = ({ qty }: any) => ({ qty })
        render = () => null
      }
      const { edit } = await setUp(<Derived qty={1} />, 'Derived')
      expect(await edit(['state', 'qty'])).toEqual({ changed: 1, note: CHANGED_AGAIN })
      for (const text of ['50', 'NaN', 'null', '{"a": [1]}'])
        expect(await edit(['state', 'other'], text), text).toEqual({ changed: 1, note: '' })
    },
  )

  test.runIf(isOn && kit.version !== 16.8)('an edit that an effect corrects is told of', async () => {
    function Clamped() {
      const [qty, setQty] = React.useState(1)
      React.useEffect(() => {
        if (qty > 10) setQty(10)
      }, [qty])
      return qty
    }
    const { edit } = await setUp(<Clamped />, 'Clamped')
    expect((await edit(['hooks', 0], '5')).note).toBe('')
    expect((await edit(['hooks', 0])).note).toBe(CHANGED_AGAIN)
  })

  test.runIf(isOn && kit.version !== 16.8)('an edit of a reducer is the cause of the render', async () => {
    const Count = () => React.useReducer((count: number) => count + 1, 1)[0]
    const { container, edit, panel } = await setUp(<Count />, 'Count')
    await edit(['hooks', 0])
    await expect.poll(() => container.textContent).toBe('50')
    const details = await panel.details()
    expect(details.renders).toMatchObject({ count: 1, state: [expect.stringMatching(/^useReducer/)] })
    expect(details.hooks!.rows).toMatchObject([{ change: 'was 1' }])
  })

  test.runIf(isOn)(
    'an edit inside a ref is refused, and one in data that looks like a ref is made',
    async () => {
      const Pager = ({ page }: any) => page.current
      function Owner() {
        const made = React.useRef(1)
        const [created] = React.useState(() => Object.assign(React.createRef(), { current: 1 }))
        const [page] = React.useState({ current: 1 })
        return <Pager made={made} created={created} page={page} />
      }
      const { container, edit } = await setUp(<Owner />, 'Pager')
      for (const prop of ['made', 'created'])
        await expect(edit(['props', prop, 'current'])).rejects.toThrow('inside a ref')
      await edit(['props', 'page', 'current'])
      await expect.poll(() => container.textContent).toBe('50')
    },
  )
})
