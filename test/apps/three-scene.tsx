// A second renderer beside React DOM. Its `gl` draws nothing, since the tests have no GPU.
import { createRoot, extend } from '@react-three/fiber'
import { BoxGeometry, Group, Mesh } from 'three'
import { mount } from '../harness/mount.ts'

extend({ BoxGeometry, Group, Mesh })

function Cube({ x }: { x: number }) {
  return (
    <mesh position={[x, 0, 0]}>
      <boxGeometry />
    </mesh>
  )
}

function Scene() {
  return (
    <group>
      <Cube key="left" x={-1} />
      <Cube key="right" x={1} />
    </group>
  )
}

function Caption() {
  return <h1>Two cubes</h1>
}

mount(<Caption />)
const root = createRoot(document.body.appendChild(document.createElement('canvas')))
const gl = { render() {}, setSize() {}, setPixelRatio() {} }
await root.configure({ gl, frameloop: 'never', size: { width: 100, height: 100, top: 0, left: 0 } })
root.render(<Scene />)
