import { expect, test } from 'vitest'
import { setOrigins } from '../../src/fiber/components/origins.ts'
import { connect } from './connect.ts'
import { render } from './render.ts'

const Item = ({ children }: any) => <li>{children}</li>
const Divider = () => <hr />
const Tracker = () => null
const Footer = () => <footer />
const items = (count: number, name = 'item') =>
  Array.from({ length: count }, (_, index) => (
    <Item key={`${name}${'abcdefghij'[index % 10]}${index >> 1}x`}>{index}</Item>
  ))
const List = ({ children }: any) => (
  <ul>
    {children}
    <Footer />
  </ul>
)

async function compact(element: React.ReactNode) {
  const { container } = render(element)
  const panel = connect(container)
  await panel.view({ isCompact: true })
  const names = async () =>
    (await panel.rows()).map(({ name, omitted }) => (omitted ? `${name}+${omitted}` : name))
  return { container, panel, names }
}
const times = (count: number, name: string) => Array<string>(count).fill(name)

test('a long run of like rows starts short, with its count, and opens', async () => {
  const { panel, names } = await compact(<List>{items(100)}</List>)
  expect(await names()).toEqual(['List', ...times(5, 'Item'), 'Item+94', 'Footer'])
  await panel.request('openRun', { handle: (await panel.rows())[6]!.handle })
  expect(await names()).toEqual(['List', ...times(100, 'Item'), 'Footer'])
})

test('a run of 20 is whole, and one of alternating rows is cut', async () => {
  expect(await (await compact(<List>{items(20)}</List>)).names()).toHaveLength(22)
  const { names } = await compact(
    <List>{items(30).flatMap((item) => [item, <Divider key={`${item.key}-`} />])}</List>,
  )
  expect(await names()).toEqual([
    'List',
    'Item',
    'Divider',
    'Item',
    'Divider',
    'Item',
    'Divider',
    'Item+53',
    'Footer',
  ])
})

test('a picked node far down a run gets its row', async () => {
  const { container, panel, names } = await compact(<List>{items(100)}</List>)
  panel.backend.selectElement(container.querySelectorAll('li')[70]!)
  expect(await names()).toEqual(['List', ...times(5, 'Item'), 'Item+93', 'Item', 'Footer'])
  expect((await panel.rows())[7]!.isSelected).toBe(true)
})

test('a row shows the rules of the nodes folded into it, and its toggle names their node', async () => {
  const Banner = () => (
    <aside>
      <Tracker />
    </aside>
  )
  const Promotion = () => <Banner id="promo" />
  const { panel } = await compact(
    <List>
      <Promotion />
    </List>,
  )
  for (const query of ['Banner#promo', 'Tracker']) {
    await panel.view({ query, isCompact: true })
    await panel.request('addRule', { effect: 'hide', subject: { of: 'matches' } })
  }
  await panel.view({ isCompact: true })
  expect((await panel.rows())[1]).toMatchObject({
    name: 'Promotion',
    hidden: 'rule',
    toggled: [{ name: 'Banner' }, null],
    folded: { rules: ['hide Tracker'] },
  })
})

test("under My code, a library's one-letter name has no row, even in the user's JSX", async () => {
  const R = ({ children }: any) => <div>{children}</div>
  const Card = () => <p />
  const Page = () => (
    <R>
      <Card />
    </R>
  )
  setOrigins([
    [Page, { file: 'src/Page.tsx' }],
    [R, { file: 'node_modules/kit/index.js' }],
    [Card, { file: 'node_modules/kit/index.js' }],
  ])
  const panel = connect(render(<Page />).container)
  await panel.view({ onlyOwnCode: true })
  expect(await panel.outline()).toBe('Page .Card')
})

test('generated ids and positions are not shown as ids, though a query finds them', async () => {
  const { panel } = await compact(
    <List>
      <Item id="radix-_r_0_" />
      {[0, 1].map((key) => (
        <Divider key={key} />
      ))}
    </List>,
  )
  expect((await panel.rows()).map(({ id }) => id)).toEqual([null, null, null, null, null])
  await panel.view({ query: '#radix-_r_0_, Divider#1' })
  expect((await panel.status()).matches).toBe(2)
})

test('a rule on a node with no row is marked on the nearest row above it', async () => {
  const { panel } = await compact(<List>{items(100)}</List>)
  const marked = async () =>
    (await panel.rows()).flatMap(({ name, ruledInside }) => ruledInside.map((state) => `${name} ${state}`))
  for (const [effect, query] of [
    ['hide', 'Item:nth(70)'],
    ['disable', 'footer'],
    ['disable', 'Item:nth(1), Item:nth(1) li'],
  ] as const) {
    await panel.view({ isCompact: true, query })
    await panel.request('addRule', { effect, subject: { of: 'matches' } })
  }
  await panel.view({ isCompact: true })
  expect(await marked()).toEqual(['List hidden', 'Footer disabled'])

  const { handle } = await panel.row('List')
  await panel.request('openRun', { handle: (await panel.rows())[6]!.handle })
  expect(await marked()).toEqual(['Footer disabled'])
  await panel.request('fold', { handle, isOpen: false, reach: 'node' })
  expect(await marked()).toEqual(['List hidden', 'List disabled'])
})

test('a copied selector is short, and names a row by its text or a prop, not by its index', async () => {
  const Avatar = () => <i />
  const Stat = ({ title }: { title: string }) => <b>{title}</b>
  const { container, panel } = await compact(
    <List>
      {['Ann', 'Bo'].map((name, index) => (
        <Item key={index}>
          <Avatar />
          {name}
        </Item>
      ))}
      <Stat title="Users" />
      <Stat title="Income" />
      <Divider />
      <Divider />
    </List>,
  )
  const selectors = []
  for (const css of ['li + li i', 'b', 'footer', 'hr + hr']) {
    panel.backend.selectElement(container.querySelector(css)!)
    selectors.push(await panel.request('selector', { handle: (await panel.status()).active! }))
  }
  expect(selectors).toEqual(['Item:text(Bo) Avatar', 'Stat[title=Users]', 'Footer', 'List Divider:nth(2)'])
})
