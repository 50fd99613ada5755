import { useEffect, useRef } from 'react'
import { mount } from '../harness/mount.ts'

const calls = { render: 0, getter: 0, iterator: 0 }

function Holder() {
  const ref = useRef(0)
  Object.assign(calls, { render: calls.render + 1 })
  useEffect(() => void Object.assign(globalThis, { calls, bumpRef: () => ref.current++ }), [])
  return <p>Holding</p>
}
Holder.displayName = '<img src=x onerror=alert(1)>'

function* count() {
  for (;;) yield calls.iterator++
}

const { proxy, revoke } = Proxy.revocable({}, {})
const ring: Record<string, unknown> = {}
ring.self = ring

const props = {
  id: '<b>id</b>',
  ring,
  big: 12n,
  failure: new RangeError('too far'),
  symbol: Symbol('tag'),
  map: new Map([[ring, new Set([ring])]]),
  bytes: new Uint8Array(50_000_000),
  node: document.body,
  element: <i />,
  endless: count(),
  revoked: proxy,
  sly: {
    get secret() {
      return calls.getter++
    },
  },
  text: 'x'.repeat(10_000_000),
  million: Array.from({ length: 1_000_000 }, (_, index) => index),
}

mount(<Holder {...props} />)
// React's development build reads props for its own log, a little after the commit.
setTimeout(() => {
  revoke()
  calls.getter = 0
})
