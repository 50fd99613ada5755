// Server Components, for React 19. Their server is shop.server.tsx: a bundle with a React of its own,
// which runs in the page and streams what a real server would.
import { startTransition, Suspense, use, useState, type ReactNode } from 'react'
import { mount } from '../harness/mount.ts'

function AddToCart({ name }: { name: string }) {
  const [count, setCount] = useState(0)
  return (
    <button onClick={() => setCount(count + 1)}>
      Add {name}: {count}
    </button>
  )
}

// React's client looks for this as it loads.
Object.assign(globalThis, { __webpack_require__: () => ({ AddToCart }) })
const { createFromReadableStream } = (await import('react-server-dom-webpack/client.browser')).default
const { renderShop } = await import(import.meta.url.replace('/shop/', '/shop.server/'))

const fetchShop = (onSale: boolean): Promise<ReactNode> => createFromReadableStream(renderShop(onSale))
const firstPage = fetchShop(false)

function Router() {
  const [page, setPage] = useState(firstPage)
  const go = (onSale: boolean) => () => startTransition(() => setPage(fetchShop(onSale)))
  return (
    <>
      <nav>
        <button onClick={go(true)}>Start the sale</button>
        <button onClick={go(false)}>End the sale</button>
      </nav>
      {use(page)}
    </>
  )
}

mount(
  <Suspense>
    <Router />
  </Suspense>,
)
