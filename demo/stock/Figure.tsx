import { Card, Typography } from '@mui/material'
import type { ReactNode } from 'react'

export function Figure({ label, value }: { label: string; value: string }): ReactNode {
  return (
    <Card sx={{ px: 1.75, py: 1.25 }}>
      <Typography variant="body2" color="textSecondary">
        {label}
      </Typography>
      <Typography sx={{ fontSize: '1.3rem', fontWeight: 650 }}>{value}</Typography>
    </Card>
  )
}
