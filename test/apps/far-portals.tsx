import { useState } from 'react'
import { createPortal } from 'react-dom'
import Frame from 'react-frame-component'
import { mount } from '../harness/mount.ts'

function Tally({ name, top }: { name: string; top: number }) {
  const [count, setCount] = useState(0)
  return (
    <button
      id={name}
      style={{ position: 'absolute', left: 60, top, width: 120, height: 40 }}
      onClick={() => setCount(count + 1)}
    >
      {name} {count}
    </button>
  )
}

function App() {
  const [popup, setPopup] = useState<Window | null>(null)
  return (
    <main style={{ height: 2000 }}>
      <button onClick={() => setPopup(window.open('', '', 'width=400,height=300'))}>Pop out</button>
      <Tally key="plain" name="plain" top={500} />
      <Frame
        style={{ position: 'absolute', left: 300, top: 300, border: '7px solid', padding: 5, scale: '1.25' }}
      >
        <div style={{ height: 600 }}>
          <Tally key="framed" name="framed" top={70} />
        </div>
      </Frame>
      {popup && createPortal(<Tally key="popped" name="popped" top={90} />, popup.document.body)}
    </main>
  )
}

mount(<App />)
