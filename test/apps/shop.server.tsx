import { Suspense, type ReactNode } from 'react'
import { registerClientReference, renderToReadableStream } from 'react-server-dom-webpack/server.browser'

const AddToCart = registerClientReference(() => {}, 'client', 'AddToCart')
const MANIFEST = { 'client#AddToCart': { id: 'client', chunks: [], name: 'AddToCart' } }

function Layout({ children }: { children: ReactNode }) {
  return <main>{children}</main>
}

function Product({ name, price }: { name: string; price: number }) {
  return (
    <li>
      {name}, ${price} <AddToCart name={name} />
    </li>
  )
}

function Note({ text }: { text: string }) {
  return <small>{text}</small>
}

function Notes({ onSale }: { onSale: boolean }) {
  return [onSale ? 'No delivery. ' : 'Free delivery. ', 'Free returns.'].map((text) => (
    <Note key={text} text={text} />
  ))
}

async function Reviews() {
  await new Promise((resolve) => setTimeout(resolve))
  return <blockquote>Very fresh</blockquote>
}

function Shop({ onSale }: { onSale: boolean }) {
  const names = onSale ? ['Pears', 'Apples'] : ['Apples', 'Pears']
  return (
    <Layout>
      <ul>
        {names.map((name) => (
          <Product key={name} name={name} price={onSale ? 1 : 2} />
        ))}
      </ul>
      <Suspense fallback={<progress />}>
        <Reviews />
      </Suspense>
      <footer>
        <Notes onSale={onSale} />
      </footer>
    </Layout>
  )
}

function Sale() {
  return <Shop onSale />
}

export function renderShop(onSale: boolean): ReadableStream {
  return renderToReadableStream(onSale ? <Sale /> : <Shop onSale={false} />, MANIFEST)
}
