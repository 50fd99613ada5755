import { Button, TableCell, TableRow } from '@mui/material'
import { memo, type ReactNode, useContext } from 'react'
import { formatMoney } from '../money.ts'
import { SessionContext } from '../shell/session.ts'
import type { Order } from './orders.ts'
import { StatusChip } from './StatusChip.tsx'

interface OrderRowProps extends Order {
  onRefund: (order: Order) => void
}

export const OrderRow = memo(function OrderRow({ onRefund, ...order }: OrderRowProps): ReactNode {
  const { permissions } = useContext(SessionContext)
  const refundable = order.status !== 'refunded' && permissions.includes('refund')

  return (
    <TableRow hover data-order={order.number} sx={{ '&:last-child td': { border: 0 } }}>
      <TableCell sx={{ color: 'text.secondary' }}>#{order.number}</TableCell>
      <TableCell sx={{ fontWeight: 500 }}>{order.customer.name}</TableCell>
      <TableCell>
        <StatusChip status={order.status} />
      </TableCell>
      <TableCell align="right">{formatMoney(order.total)}</TableCell>
      <TableCell align="right" sx={{ py: 0.5 }}>
        <Button
          aria-label={`Refund order ${order.number}`}
          disabled={!refundable}
          onClick={() => onRefund(order)}
        >
          Refund
        </Button>
      </TableCell>
    </TableRow>
  )
})
