// Every way to declare a component, for the recovery of names from minified builds.
import { createContext, lazy, Suspense, useState } from 'react'
import { Checkbox, Collapsible, Separator } from 'radix-ui'
import { mount } from '../harness/mount.ts'
import Basket, { CouponField, Price, Quantity, Total } from './mixed/checkout/basket.tsx'
import Footer from './mixed/shell/footer.tsx'
import Header, { Badge, Boundary, Crumbs, Logo, Search, Title } from './mixed/shell/header.tsx'
import Sidebar, {
  Avatar,
  columns,
  Labelled,
  List,
  Menu,
  Title as SideTitle,
  Tracked,
} from './mixed/shell/sidebar.tsx'

const Receipt = lazy(() => import('./mixed/checkout/receipt.tsx'))

const Terms = createContext('')
Terms.displayName = 'Terms'

function Notice() {
  return <p role="status">Thank you</p>
}

function Shop() {
  const [isPaid, setPaid] = useState(false)
  const [isThanked, setThanked] = useState(false)
  return (
    <Boundary>
      <Header>
        <Logo />
        <Title text="Shop" />
        <Search placeholder="Find" />
        <Badge count={2} />
        <Crumbs path={['Home', 'Basket']} />
      </Header>
      <Sidebar>
        <SideTitle />
        <Menu onPick={() => {}} />
        <List items={[1, 2]} />
        <Avatar />
        <Labelled />
        <Tracked />
        <columns.Cell />
      </Sidebar>
      <Basket>
        <Price cents={120} />
        <Quantity />
        <CouponField />
        <Total />
      </Basket>
      <Collapsible.Root defaultOpen>
        <Collapsible.Trigger>
          <Terms value="sale">Terms</Terms>
        </Collapsible.Trigger>
        <Collapsible.Content>
          <Checkbox.Root aria-label="Agree" defaultChecked>
            <Checkbox.Indicator />
          </Checkbox.Root>
        </Collapsible.Content>
      </Collapsible.Root>
      <Separator.Root />
      <button onClick={() => setPaid(true)}>Pay</button>
      <button onClick={() => setThanked(true)}>Thank</button>
      <Suspense>{isPaid && <Receipt />}</Suspense>
      {isThanked && <Notice />}
      <Footer />
    </Boundary>
  )
}

mount(<Shop />)
