import { Alert, type AlertColor, Button } from '@mui/material'
import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

interface BannerProps {
  id: string
  tone: AlertColor
  icon: LucideIcon
  actionLabel: string
  onAction: () => void
  children: ReactNode
}

export function Banner({ id, tone, icon: Icon, actionLabel, onAction, children }: BannerProps): ReactNode {
  return (
    <Alert
      data-banner={id}
      role="note"
      severity={tone}
      icon={<Icon size={18} />}
      action={
        <Button color="inherit" onClick={onAction}>
          {actionLabel}
        </Button>
      }
      slotProps={{ action: { sx: { pt: 0 } } }}
      sx={{ alignItems: 'center', border: 1, borderColor: 'divider', py: 0.25 }}
    >
      {children}
    </Alert>
  )
}
