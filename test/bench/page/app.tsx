import * as React from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { MUI_SHAPE } from './mui-tree.tsx'
import { leaves, PLAIN_SHAPES, statusOf } from './trees.tsx'

const query = new URLSearchParams(location.search)
const { Row, chain, fibersInRow } = { ...PLAIN_SHAPES, mui: MUI_SHAPE }[query.get('shape') as 'mui']
const chains = Math.round(Number(query.get('size')) / fibersInRow / chain)
const container = document.querySelector('#root')!
const root = createRoot(container)
let starts: number[] = []

function App({ rows }: { rows: number[] }) {
  return (
    <main>
      {rows.map((row) => (
        <Row key={row} row={row} status={statusOf(row)} below={chain - 1} />
      ))}
    </main>
  )
}

function timed(update: () => void): number {
  const began = performance.now()
  flushSync(update)
  return performance.now() - began
}

const show = (rows: number[]) => timed(() => root.render(<App rows={(starts = rows)} />))

export const app = {
  rows: chains * chain,
  /** React takes a stack for the first 10,000 elements of each second, so a small app's time depends on the clock. */
  stopOwnerStacks: () =>
    Object.defineProperty(
      (React as any).__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE,
      'recentlyCreatedOwnerStacks',
      { get: () => Infinity, set() {} },
    ),
  rootFiber: (): any => (root as any)._internalRoot.current,
  mount: () => show(Array.from({ length: chains }, (_, index) => index * chain)),
  clear: () => show([]),
  reverse: () => show(starts.toReversed()),
  /** By default the last leaf of the middle chain, which an open panel does not have in sight. */
  updateLeaf: (row = (Math.floor(chains / 2) + 1) * chain - 1) =>
    timed(() => leaves.get(row)!((count) => count + 1)),
  /** Takes the first chain away, or puts it back. */
  toggleFirst: () => show(starts[0] === 0 ? starts.slice(1) : [0, ...starts]),
}

Object.assign(globalThis, { app })
