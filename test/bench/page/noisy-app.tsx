import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

function Row({ id }: { id: number }) {
  for (let count = 0; count < 10; count++) console.warn('Deprecated prop on row', id)
  return null
}

const root = createRoot(document.querySelector('#root')!)
const rows = () => Array.from({ length: 100 }, (_, id) => <Row key={id} id={id} />)

Object.assign(globalThis, { warnAll: () => flushSync(() => root.render(rows())) })
