import { Box, LinearProgress, Stack, Typography } from '@mui/material'
import type { ReactNode } from 'react'
import { CUSTOMERS } from '../customers/customers.ts'
import { formatMoney } from '../money.ts'
import { type Order, revenueOf } from '../orders/orders.ts'
import { Panel } from '../Panel.tsx'
import { Targets } from './Targets.tsx'

interface RevenueBarProps {
  name: string
  revenue: number
  share: number
}

function RevenueBar({ name, revenue, share }: RevenueBarProps): ReactNode {
  return (
    <Box sx={{ display: 'grid', gridTemplateColumns: '130px 1fr 60px', alignItems: 'center', gap: 1.5 }}>
      <Typography variant="body2">{name}</Typography>
      <LinearProgress
        aria-label={name}
        variant="determinate"
        value={share * 100}
        sx={{ height: 10, borderRadius: 1, bgcolor: 'action.hover' }}
      />
      <Typography variant="body2" align="right">
        {formatMoney(revenue)}
      </Typography>
    </Box>
  )
}

export default function Reports({ orders }: { orders: Order[] }): ReactNode {
  const total = revenueOf(orders)
  const bars = Object.values(CUSTOMERS)
    .map((customer) => ({
      name: customer.name,
      revenue: revenueOf(orders.filter((order) => order.customer === customer)),
    }))
    .toSorted((a, b) => b.revenue - a.revenue)

  return (
    <Panel title="Revenue by customer">
      <Stack spacing={2} sx={{ p: 1.75, pt: 0.5 }}>
        {bars.map(({ name, revenue }) => (
          <RevenueBar key={name} name={name} revenue={revenue} share={total > 0 ? revenue / total : 0} />
        ))}
        <Targets total={total} />
      </Stack>
    </Panel>
  )
}
