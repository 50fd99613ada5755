import { useState } from 'react'

export function Banner() {
  return <aside>Half price</aside>
}

export function Button({ label, onClick }: { label: string; onClick: () => void }) {
  return <button onClick={onClick}>{label}</button>
}

export function Row({ order, status }: { order: number; status: string }) {
  const [isRefunded, setRefunded] = useState(false)
  return (
    <li>
      {isRefunded ? 'refunded' : status}
      <Button label={`Refund ${order}`} onClick={() => setRefunded(true)} />
    </li>
  )
}

export function App() {
  return (
    <main>
      <Banner />
      <ul>
        <Row key={41} order={41} status="open" />
        <Row key={42} order={42} status="paid" />
      </ul>
    </main>
  )
}
