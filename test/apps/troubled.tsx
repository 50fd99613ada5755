import { Component, useState, type ReactNode } from 'react'
import { mount } from '../harness/mount.ts'

class Guard extends Component<{ children: ReactNode }, { error: unknown }> {
  override state = { error: null }
  static getDerivedStateFromError = (error: unknown) => ({ error })
  override render() {
    return this.state.error ? <p>Sorry</p> : this.props.children
  }
}

function Receipt({ isBroken }: { isBroken: boolean }) {
  if (isBroken) throw new Error('No customer') // thrown
  return <p>Paid</p>
}

function Chip({ label }: { label: string }) {
  return <small>{label}</small>
}

function Chips() {
  // oxfmt-ignore
  return <p>{['new', 'sale'].map((label) => <Chip label={label} />)}</p> // keyless
}

function Till() {
  const [isBroken, setBroken] = useState(false)
  const button = <button onClick={() => setBroken(true)}>Break</button> // button
  const chips = <Chips /> // chips
  return (
    <main>
      {button}
      {chips}
      <Guard>
        <Receipt isBroken={isBroken} />
      </Guard>
    </main>
  )
}

mount(<Till />)
