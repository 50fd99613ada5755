// Every component renders in every commit, with a mix of causes.
import { createContext, memo, useContext, useEffect, useLayoutEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

const COMPONENTS_IN_ROW = 4
const HAS_EFFECTS = new URLSearchParams(location.search).get('shape') === 'busyEffects'
const rows = [...Array(Number(new URLSearchParams(location.search).get('size')) / COMPONENTS_IN_ROW).keys()]
const Tick = createContext(0)

let commits = 0

/** An effect with a cleanup, whose dependency changes at every commit. */
function useBusyEffect(): void {
  const commit = commits
  useEffect(() => () => {}, [commit])
}

const useWork = HAS_EFFECTS ? useBusyEffect : () => {}

function Price({ total }: { total: number }) {
  useWork()
  return <b>{total}</b>
}

const Clock = memo(function Clock() {
  useWork()
  return <i>{useContext(Tick)}</i>
})

function Toggle() {
  useWork()
  const [isOn, setIsOn] = useState(false)
  return <button onClick={() => setIsOn(!isOn)}>{isOn ? 'on' : 'off'}</button>
}

const Row = memo(function Row({
  total,
  style,
  onPick,
}: {
  total: number
  style: object
  onPick: () => void
}) {
  useWork()
  return (
    <div style={style} onClick={onPick}>
      <Price total={total} />
      <Clock />
      <Toggle />
    </div>
  )
})

let advance: () => void

function Table() {
  const [tick, setTick] = useState(0)
  // Not during the render: React DevTools calls a component again, with setters that do nothing.
  useLayoutEffect(() => {
    advance = () => setTick((count) => count + 1)
  }, [])
  return (
    <Tick value={tick}>
      {rows.map((row) => (
        // One row in ten has a new total.
        <Row
          key={row}
          total={row + (row % 10 === 0 ? tick : 0)}
          style={{ order: row }}
          onPick={() => setTick(row)}
        />
      ))}
    </Tick>
  )
}

const root = createRoot(document.querySelector('#root')!)
const app = {
  mount: () => flushSync(() => root.render(<Table />)),
  update: () => (commits++, flushSync(advance)),
}

Object.assign(globalThis, { app })
