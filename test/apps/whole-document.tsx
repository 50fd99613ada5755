import { hydrateRoot } from 'react-dom/client'

// Hydrates the HTML that test/overlay/odd-pages.spec.ts serves.

function Heading() {
  return <h1 ref={(element) => void element?.setAttribute('data-hydrated', '')}>Served</h1>
}

hydrateRoot(
  document,
  <html lang="en">
    <head />
    <body>
      <script src="/dist/global.js" />
      <script dangerouslySetInnerHTML={{ __html: 'fiberscope.mountOverlay()' }} />
      <div>
        <Heading />
      </div>
    </body>
  </html>,
  { onRecoverableError: (error) => console.error(error) },
)
