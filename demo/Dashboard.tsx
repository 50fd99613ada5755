import { Box } from '@mui/material'
import { Clock, DollarSign, Package, Undo2 } from 'lucide-react'
import type { Dispatch, ReactNode } from 'react'
import { CustomerForm } from './customers/CustomerForm.tsx'
import { formatMoney } from './money.ts'
import { type Order, type OrderAction, type OrderStatus, revenueOf } from './orders/orders.ts'
import { OrdersTable } from './orders/OrdersTable.tsx'
import { StatCard } from './StatCard.tsx'
import { WIDE } from './theme.ts'

interface DashboardProps {
  orders: Order[]
  dispatch: Dispatch<OrderAction>
}

export function Dashboard({ orders, dispatch }: DashboardProps): ReactNode {
  const count = (status: OrderStatus): number => orders.filter((order) => order.status === status).length

  return (
    <>
      <Box sx={{ display: 'grid', gap: 1.5, gridTemplateColumns: 'repeat(auto-fit, minmax(130px, 1fr))' }}>
        <StatCard id="revenue" label="Revenue" value={formatMoney(revenueOf(orders))} icon={DollarSign} />
        <StatCard id="orders" label="Orders" value={orders.length} icon={Package} />
        <StatCard id="pending" label="Pending" value={count('pending')} icon={Clock} />
        <StatCard id="refunds" label="Refunds" value={count('refunded')} icon={Undo2} />
      </Box>
      <Box sx={{ display: 'grid', gap: 1.5, [WIDE]: { gridTemplateColumns: '1fr 340px' } }}>
        <OrdersTable orders={orders} dispatch={dispatch} />
        <CustomerForm />
      </Box>
    </>
  )
}
