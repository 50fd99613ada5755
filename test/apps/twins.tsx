// Two components that minify to the same text, and one that has no text.
import { mount } from '../harness/mount.ts'

const Left = () => <hr />
const Right = () => <hr />
const Bound = function Unbound() {
  return <br />
}.bind(null)

function Twins() {
  return (
    <main>
      <Left />
      <Right />
      <Bound />
    </main>
  )
}

mount(<Twins />)
