// A page that loads in steps. `Reviews` asks for its data only once `Product` has rendered.
import { lazy, Suspense, use } from 'react'
import { createRoot } from 'react-dom/client'

const requests = new Map<string, Promise<string>>()

function load(name: string, delay: number): Promise<string> {
  if (!requests.has(name)) {
    const request = new Promise<string>((resolve) => setTimeout(resolve, delay, `The ${name}`))
    requests.set(name, Object.assign(request, { displayName: name }))
  }
  return requests.get(name)!
}

function Reviews() {
  return <p>{use(load('reviews', 450))}</p>
}

function Product() {
  return (
    <article>
      <h1>{use(load('product', 300))}</h1>
      <Suspense fallback="Loading the reviews">
        <Reviews />
      </Suspense>
    </article>
  )
}

function Basket() {
  return <aside>The basket</aside>
}

const LazyBasket = lazy(() => load('code', 200).then(() => ({ default: Basket })))

function Shop() {
  return (
    <main>
      <Suspense fallback="Loading the product">
        <Product />
      </Suspense>
      <Suspense fallback="Loading the basket">
        <LazyBasket />
      </Suspense>
    </main>
  )
}

createRoot(document.getElementById('root')!).render(<Shop />)
