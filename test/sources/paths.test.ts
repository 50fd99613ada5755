import { expect, test } from 'vitest'
import { resolveUrl, tidyPath } from '../../src/sources/maps/paths.ts'

test.each([
  ['../../src/App.tsx', '/shop/assets/main.js.map', 'src/App.tsx'],
  ['App.tsx', '/my%20src/App.tsx?t=1', 'my src/App.tsx'],
  ['Card.tsx', '/@fs/repo/ui/Card.tsx', '/repo/ui/Card.tsx'],
  ['../../ui/Card.js', '/node_modules/.vite/deps/ui.js.map', 'node_modules/ui/Card.js'],
  ['webpack://shop/./src/App.tsx?1a2b', '/main.js.map', 'src/App.tsx'],
  ['webpack:///../node_modules/ui/Card.js', '/main.js.map', 'node_modules/ui/Card.js'],
  ['webpack-internal:///(app-pages-browser)/./app/(shop)/page.tsx', '/main.js', 'app/(shop)/page.tsx'],
  ['turbopack:///[project]/app/page.tsx', '/main.js.map', 'app/page.tsx'],
  ['file:///repo/src/App.tsx', '/main.js.map', '/repo/src/App.tsx'],
  ['..\\src\\100%.tsx', '/main.js.map', 'src/100%.tsx'],
])('%s in %s is %s', (source, map, expected) => {
  expect(tidyPath(source, resolveUrl(source, `http://127.0.0.1${map}`))).toBe(expected)
})
