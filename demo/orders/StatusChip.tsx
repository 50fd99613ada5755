import { Chip, type ChipProps } from '@mui/material'
import type { ReactNode } from 'react'
import type { OrderStatus } from './orders.ts'

const COLORS: Record<OrderStatus, ChipProps['color']> = {
  paid: 'success',
  pending: 'warning',
  shipped: 'info',
  refunded: 'default',
}

export function StatusChip({ status }: { status: OrderStatus }): ReactNode {
  return (
    <Chip
      label={status}
      color={COLORS[status]}
      size="small"
      variant="outlined"
      sx={{
        height: 22,
        border: 0,
        fontWeight: 500,
        textTransform: 'capitalize',
        bgcolor: 'color-mix(in srgb, currentColor 11%, transparent)',
      }}
    />
  )
}
