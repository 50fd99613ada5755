import { memo, useEffect, useState, type ReactNode } from 'react'

/** The setters of the leaves that the benchmark updates, by row. */
export const leaves = new Map<number, (update: (count: number) => number) => void>()

export function Leaf({ row }: { row: number }) {
  const [count, setCount] = useState(0)
  useEffect(() => {
    leaves.set(row, setCount)
    return () => void leaves.delete(row)
  }, [row])
  return <b>{count}</b>
}

export function Badge({ marked }: { marked: boolean }) {
  return <button>{marked ? 'yes' : 'no'}</button>
}

function Cell({ children }: { children: ReactNode }) {
  return <span>{children}</span>
}

export const statusOf = (row: number) => (row % 10 === 0 ? 'late' : 'paid')
/** Four rows in five, so that a tree of 100,000 fibers has 10,000 marked badges. */
export const isMarked = (row: number) => row % 5 !== 0

/** Sixteen fibers, and below them the rows that follow it in its chain. */
const MemoRow = memo(function Row({
  row,
  status,
  below,
}: {
  row: number
  status: string
  below: number
}): ReactNode {
  return (
    <div>
      <Cell>{status}</Cell>
      <Cell>
        <Badge marked={isMarked(row)} />
      </Cell>
      <Cell>
        <Badge marked={isMarked(row)} />
      </Cell>
      <Cell>
        <Leaf row={row} />
      </Cell>
      {below > 0 && <MemoRow row={row + 1} status={statusOf(row + 1)} below={below - 1} />}
    </div>
  )
})

export interface Shape {
  fibersInRow: number
  /** How many rows are nested in one another. */
  chain: number
  Row: (props: { row: number; status: string; below: number }) => ReactNode
}

export const PLAIN_SHAPES: Record<string, Shape> = {
  wide: { fibersInRow: 16, chain: 1, Row: MemoRow },
  deep: { fibersInRow: 16, chain: 125, Row: MemoRow },
}
