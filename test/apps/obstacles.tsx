import { Button, Dialog as MuiDialog } from '@mui/material'
import { Dialog as RadixDialog } from 'radix-ui'
import { useState } from 'react'
import { createPortal } from 'react-dom'
import { mount } from '../harness/mount.ts'

/** The events that reached the app's own listeners. */
const heard: string[] = []
for (const type of ['keydown', 'keyup', 'pointerdown', 'mousedown', 'click', 'focusin', 'paste', 'wheel'])
  document.addEventListener(type, () => heard.push(type), true)
Object.assign(globalThis, { heard })

const shadow = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' })

const Live = () => <button>Live</button>
const Off = () => <button disabled>Off</button>
const InPortal = () => <p>In a portal</p>
const InShadow = () => <p>In a shadow root</p>
const Far = () => <p style={{ marginTop: 200 }}>Far down</p>
const Content = () => <input aria-label="In the modal" />

function NativeModal({ onClose }: { onClose: () => void }) {
  return (
    <dialog
      ref={(dialog) => dialog?.showModal()}
      onClose={onClose}
      {...{ closedby: 'any' }}
      style={{ transform: 'scale(1)' }}
    >
      <Content />
    </dialog>
  )
}

function App() {
  const [modal, setModal] = useState('')
  const close = () => setModal('')
  return (
    <main>
      {['native', 'Radix', 'MUI'].map((name) => (
        <button key={name} onClick={() => setModal(name)}>
          Open {name}
        </button>
      ))}
      <Live />
      <Off />
      <Button disabled>MUI off</Button>
      <div style={{ height: 80, overflow: 'auto' }}>
        <p>Scroll here</p>
        <Far />
      </div>
      {createPortal(<InPortal />, document.body)}
      {createPortal(<InShadow />, shadow)}
      {modal === 'native' && <NativeModal onClose={close} />}
      <RadixDialog.Root open={modal === 'Radix'} onOpenChange={close}>
        <RadixDialog.Portal>
          <RadixDialog.Overlay style={{ position: 'fixed', inset: 0 }} />
          <RadixDialog.Content aria-describedby={undefined} style={{ position: 'fixed', top: 300 }}>
            <RadixDialog.Title>Radix</RadixDialog.Title>
            <Content />
          </RadixDialog.Content>
        </RadixDialog.Portal>
      </RadixDialog.Root>
      <MuiDialog open={modal === 'MUI'} onClose={close}>
        <Content />
      </MuiDialog>
    </main>
  )
}

mount(<App />)
