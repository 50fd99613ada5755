import { useState } from 'react'
import { createRoot } from 'react-dom/client'

const Ad = () => <aside>Buy now</aside>
const Header = () => <h1>Shop</h1>
const Badge = () => <b>3 new</b>
const Input = ({ label }: { label: string }) => <input aria-label={label} />
const Profile = () => (
  <form>
    {['Name', 'City', 'Note'].map((label, index) => (
      <Input key={index} label={label} />
    ))}
  </form>
)
const File = ({ name }: { name: string; size: number; owner: string }) => <div>{name}</div>
const Files = () => (
  <nav style={{ height: 200, overflow: 'auto' }}>
    {Array.from({ length: 300 }, (_, index) => (
      <File key={`f${index}x`} name={`File ${index}`} size={index} owner="me" />
    ))}
  </nav>
)
const MenuItem = () => <button>Rename</button>
const Menu = () => (
  <>
    <button popoverTarget="menu">Open</button>
    <div id="menu" popover="auto">
      <MenuItem />
    </div>
  </>
)
function Counter() {
  const [count, setCount] = useState(0)
  return (
    <button onClick={() => setCount(count + 1)} onDoubleClick={() => setCount(100)}>
      Count {count}
    </button>
  )
}
const Footer = () => <footer>Footer</footer>

function Storefront() {
  const [isAway, setIsAway] = useState(false)
  return (
    <>
      <Header />
      <Ad />
      <Badge />
      <Ad />
      <button onClick={() => setIsAway(!isAway)}>Navigate</button>
      <Counter />
      <Menu />
      {isAway ? <Input label="Search" /> : <Profile />}
      <Files />
      <Footer />
    </>
  )
}

createRoot(document.querySelector('#root')!).render(<Storefront />)
