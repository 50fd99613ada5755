import { memo } from 'react'
import { mount } from '../harness/mount.ts'

function Level({ left }: { left: number }) {
  return left > 1 ? <Level left={left - 1} /> : <p>Bottom</p>
}

const Row = memo(function Row() {
  return null
})

const rows = Array.from({ length: 50_000 }, (_, index) => <Row key={index} />)

function Rows({ children }: { children: typeof rows }) {
  return children
}

const view = (list: typeof rows) => [<Level key="deep" left={2000} />, <Rows key="wide">{list}</Rows>] as any
const root = mount(view(rows))

Object.assign(globalThis, { dropFirstRow: () => root.render(view(rows.slice(1))) })
