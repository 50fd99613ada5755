import { Avatar, List, ListItem, ListItemAvatar, ListItemText, Typography } from '@mui/material'
import type { ReactNode } from 'react'
import type { Order } from '../orders/orders.ts'
import { Panel } from '../Panel.tsx'
import { type Customer, CUSTOMERS } from './customers.ts'

function CustomerItem({ customer, orderCount }: { customer: Customer; orderCount: number }): ReactNode {
  return (
    <ListItem sx={{ borderTop: 1, borderColor: 'divider' }}>
      <ListItemAvatar>
        <Avatar variant="rounded" sx={{ color: 'primary.main', bgcolor: 'action.hover' }}>
          {customer.name[0]}
        </Avatar>
      </ListItemAvatar>
      <ListItemText primary={customer.name} secondary={customer.plan} />
      <Typography variant="body2" color="textSecondary">
        {orderCount} {orderCount === 1 ? 'order' : 'orders'}
      </Typography>
    </ListItem>
  )
}

export function CustomerList({ orders }: { orders: Order[] }): ReactNode {
  return (
    <Panel title="Customers">
      <List dense disablePadding>
        {Object.entries(CUSTOMERS).map(([key, customer]) => (
          <CustomerItem
            key={key}
            customer={customer}
            orderCount={orders.filter((order) => order.customer === customer).length}
          />
        ))}
      </List>
    </Panel>
  )
}
