import { memo, useState, type ReactNode } from 'react'
import { createPortal } from 'react-dom'
import { mount } from '../harness/mount.ts'

const place = (id: string) => document.body.appendChild(Object.assign(document.createElement('div'), { id }))
const modals = place('modals')

function Button({ children, onClick }: { children: string; onClick?: () => void }) {
  return <button onClick={onClick}>{children}</button>
}

function Dialog({ order }: { order: number }) {
  return createPortal(
    <div role="dialog">
      <Button>{`Confirm ${order}`}</Button>
    </div>,
    modals,
  )
}

function Paper({ children }: { children: ReactNode }) {
  return <li>{children}</li>
}

const Row = memo(function Row({ order }: { order: number; status: string }) {
  const [isOpen, setOpen] = useState(false)
  return (
    <Paper>
      <Button onClick={() => setOpen(true)}>{`Refund ${order}`}</Button>
      {isOpen && <Dialog order={order} />}
    </Paper>
  )
})

function Terms() {
  return (
    <>
      <dt>Due</dt>
      <dd>Today</dd>
    </>
  )
}

function BookItem({ author }: Record<string, any>) {
  return <cite>{author}</cite>
}

function Banner() {
  return (
    <>
      <title>Sale</title>
      <aside>Half price</aside>
    </>
  )
}

/** Renders through a portal into a frame, as a component preview does. */
function Preview() {
  const [body, setBody] = useState<HTMLElement>()
  return (
    <>
      <Button onClick={() => setBody(document.querySelector('iframe')!.contentDocument!.body)}>
        Preview
      </Button>
      <iframe title="preview" />
      {body && createPortal(<Banner />, body)}
    </>
  )
}

function App() {
  const [late, setLate] = useState<number[]>([])
  Object.assign(window, { addRow: (order: number) => setLate([...late, order]) })
  const rows = (orders: number[], status: string) =>
    orders.map((order) => <Row key={order} order={order} status={status} />)
  return (
    <main>
      <Banner />
      <ul id="open">{rows([41, 42, ...late], 'open')}</ul>
      <ul id="paid">{rows([51, 52], 'paid')}</ul>
      <dl>
        <Terms />
      </dl>
      <BookItem key="1" author="Steven King" year={1990} enabled some={{ nested: { value: 12 } }} />
      <BookItem key="2" author="Jane Austen" year={1813} enabled={false} />
      <Preview />
    </main>
  )
}

function Widget() {
  return <Button>In the shadow</Button>
}

mount(<App />)
const shadow = place('widget').attachShadow({ mode: 'open' })
mount(<Widget />, shadow.appendChild(document.createElement('div')))

// How the banner is as React leaves it, before the browser can paint.
Object.assign(window, { wasBannerShown: document.querySelector('aside')!.checkVisibility() })
