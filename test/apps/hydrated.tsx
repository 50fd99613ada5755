// Renders its own server HTML, and hydrates it. With #correct it has no mistakes.
import { Suspense } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { renderToString } from 'react-dom/server.browser'

let isServer = true
const differs = () => location.hash !== '#correct' && !isServer

function Clock() {
  return <time>{differs() ? '11:00' : '10:00'}</time>
}

function Theme() {
  return <h1 className={differs() ? 'dark' : 'light'}>Departures</h1>
}

function Board() {
  return (
    <main>
      <Theme />
      <Suspense fallback="Loading">
        <p>
          The next train leaves at <Clock />
        </p>
      </Suspense>
    </main>
  )
}

const container = document.getElementById('root')!
container.innerHTML = renderToString(<Board />)
isServer = false
hydrateRoot(container, <Board />, { onRecoverableError: () => (document.body.dataset.recovered = '') })
