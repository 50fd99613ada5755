// Each of 100 rows gets a new object that holds one big store, which is replaced at each update.
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

const size = Number(new URLSearchParams(location.search).get('size'))
const first = Object.fromEntries(Array.from({ length: size }, (_, id) => [`item${id}`, { id }]))
/** Made beforehand, so that copying the store does not hide the recorder's cost. */
const stores = Array.from({ length: 11 }, (_, turn) => ({ ...first, item0: { id: -turn } }))

const Row = (_props: { slice: object }) => null
const Rows = ({ store }: { store: object }) =>
  Array.from({ length: 100 }, (_, row) => <Row key={row} slice={{ store, row }} />)

const root = createRoot(document.querySelector('#root')!)
const update = (turn: number) => flushSync(() => root.render(<Rows store={stores[turn]} />))
update(0)

Object.assign(globalThis, { update })
