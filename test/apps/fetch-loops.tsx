// Loops through a real request, and a poll that is none.
import { Component, useEffect, useState } from 'react'
import { mount } from '../harness/mount.ts'

function ByFetch() {
  const [, setText] = useState<string[]>()
  const options = { cache: 'no-store' } as const
  useEffect(() => {
    void fetch(location.href, options)
      .then((response) => response.text())
      .then((text) => setText([text]))
    // oxlint-disable-next-line react-hooks/exhaustive-deps -- the mistake under test
  }, [options])
  return null
}

function ByXhr() {
  const [, setStatus] = useState<object>()
  useEffect(() => {
    void (async () => {
      await Promise.resolve()
      const request = new XMLHttpRequest()
      request.open('GET', location.href)
      await new Promise((resolve) => {
        request.onloadend = resolve
        request.send()
      })
      setStatus({ status: request.status })
    })()
  })
  return null
}

function Poll() {
  const [turn, setTurn] = useState(0)
  useEffect(() => void fetch(location.href).then(() => setTurn(turn + 1)), [turn])
  return <output>{turn}</output>
}

class Legacy extends Component {
  override componentDidMount() {}
  override render = () => null
}

mount(
  <>
    <ByFetch />
    <ByXhr />
    <Poll />
    <Legacy />
  </>,
)
