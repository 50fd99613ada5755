import { memo } from 'react'
import { useTheme } from './theme'
import { useToggle } from './use-toggle'

const Price = memo(({ amount }: { amount: number }) => {
  const theme = useTheme()
  return <b className={theme}>{amount} €</b>
})

export const Row = memo(function Row({ order, status }: { order: number; status: string }) {
  const [isRefunded, toggleRefunded] = useToggle()
  return (
    <li>
      {isRefunded ? 'refunded' : status} <Price amount={order * 2} />
      <button onClick={toggleRefunded}>{`Refund ${order}`}</button>
    </li>
  )
})
