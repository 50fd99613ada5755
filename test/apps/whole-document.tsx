import { hydrateRoot } from 'react-dom/client'

// Hydrates the HTML that test/overlay/odd-pages.spec.ts serves.

function Heading() {
  return <h1 ref={(element) => element?.setAttribute('data-hydrated', '')}>Served</h1>
}

hydrateRoot(
  document,
  <html lang="en">
    <head />
    <body>
      <script src="/dist/global.js" />
      <script src="/mount.js" />
      <div>
        <Heading />
      </div>
    </body>
  </html>,
  { onRecoverableError: (error) => console.error(error) },
)
