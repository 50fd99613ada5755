import { useLoaderData } from 'react-router'
import { App } from '../../src/App'

export function loader() {
  return 'Orders'
}

export default function Home() {
  const title = useLoaderData<typeof loader>()
  return (
    <main>
      <h1>{title}</h1>
      <App />
    </main>
  )
}
