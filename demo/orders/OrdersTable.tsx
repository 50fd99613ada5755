import { Table, TableBody, TableCell, TableContainer, TableHead, TableRow } from '@mui/material'
import { type Dispatch, type ReactNode, useState } from 'react'
import { Panel } from '../Panel.tsx'
import { LiveOrdersSwitch } from './LiveOrdersSwitch.tsx'
import { OrderRow } from './OrderRow.tsx'
import type { Order, OrderAction } from './orders.ts'
import { RefundDialog } from './RefundDialog.tsx'

interface OrdersTableProps {
  orders: Order[]
  dispatch: Dispatch<OrderAction>
}

export function OrdersTable({ orders, dispatch }: OrdersTableProps): ReactNode {
  const [refunding, setRefunding] = useState<Order | null>(null)

  function refund({ number }: Order): void {
    dispatch({ type: 'refund', number })
    setRefunding(null)
  }

  return (
    <Panel title="Recent orders" action={<LiveOrdersSwitch dispatch={dispatch} />}>
      <TableContainer>
        <Table size="small" sx={{ fontVariantNumeric: 'tabular-nums' }}>
          <TableHead>
            <TableRow>
              <TableCell>Order</TableCell>
              <TableCell>Customer</TableCell>
              <TableCell>Status</TableCell>
              <TableCell align="right">Total</TableCell>
              <TableCell align="right">Actions</TableCell>
            </TableRow>
          </TableHead>
          <TableBody>
            {orders.map((order) => (
              <OrderRow key={order.number} {...order} onRefund={setRefunding} />
            ))}
          </TableBody>
        </Table>
      </TableContainer>
      {refunding && <RefundDialog order={refunding} onConfirm={refund} onClose={() => setRefunding(null)} />}
    </Panel>
  )
}
