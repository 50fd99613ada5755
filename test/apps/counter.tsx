import { memo, useState, version } from 'react'
import { mount } from '../harness/mount.ts'

const Counter = memo(function Counter({ label }: { label: string }) {
  const [count, setCount] = useState(0)
  return (
    <button onClick={() => setCount(count + 1)}>
      {label}: {count}
    </button>
  )
})

function App() {
  return (
    <main>
      <h1>
        React {version}, {process.env.NODE_ENV}
      </h1>
      <Counter key="apples" label="Apples" />
      <Counter key="pears" label="Pears" />
    </main>
  )
}

mount(<App />)
