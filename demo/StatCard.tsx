import { Box, Card, Typography } from '@mui/material'
import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

interface StatCardProps {
  id: string
  label: string
  value: string | number
  icon: LucideIcon
}

export function StatCard({ id, label, value, icon: Icon }: StatCardProps): ReactNode {
  return (
    <Card data-stat={id} sx={{ px: 1.75, py: 1.25, display: 'flex', alignItems: 'center' }}>
      <Box sx={{ flex: 1 }}>
        <Typography variant="body2" color="textSecondary">
          {label}
        </Typography>
        <Typography sx={{ fontSize: '1.3rem', fontWeight: 650 }}>{value}</Typography>
      </Box>
      <Box sx={{ display: 'flex', p: 1, borderRadius: 1, color: 'primary.main', bgcolor: 'action.hover' }}>
        <Icon size={18} />
      </Box>
    </Card>
  )
}
