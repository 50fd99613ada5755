import { App } from '../../src/App'

async function Heading() {
  const title = await Promise.resolve('Orders')
  return <h1>{title}</h1>
}

export default function OrdersPage() {
  return (
    <main>
      <Heading />
      <App />
    </main>
  )
}
