// React DevTools' own backend, and then an app. At #between, Fiberscope's hook loads between the two.
import { initialize } from 'react-devtools-inline/backend'

initialize(window)
if (location.hash === '#between') await import('/dist/install.js')
await import('./counter.tsx')
