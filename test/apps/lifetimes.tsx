import { useState } from 'react'
import { mount, type Mounted } from '../harness/mount.ts'

const held: WeakRef<object>[] = []

function Payload() {
  useState(() => {
    const state = {}
    held.push(new WeakRef(state))
    return state
  })
  return <hr />
}

function Editor({ count }: { count: number }) {
  return (
    <form>
      <input name="nodeType" />
      <input name="parentNode" />
      <input name="shadowRoot" />
      <input name="ownerDocument" />
      <div id="inner" />
      {Array.from({ length: count }, (_, index) => (
        <Payload key={index} />
      ))}
    </form>
  )
}

function Inner() {
  return null
}

const root = mount(<Editor count={40} />)
mount(<Inner />, document.querySelector('#inner')!)
const passing: Mounted[] = [mount(<Payload />, document.body.appendChild(document.createElement('aside')))]

function dropPayloads() {
  passing.pop()!.unmount()
  document.querySelector('aside')!.remove()
  root.render(<Editor count={0} />)
}

Object.assign(globalThis, { held, dropPayloads })
