import { useEffect, useState } from 'react'

export default function Counter({ label }: { label: string }) {
  const [count, setCount] = useState(0)
  useEffect(() => document.body.setAttribute('data-ready', ''), [])
  return (
    <button onClick={() => setCount(count + 1)}>
      {label}: {count}
    </button>
  )
}
