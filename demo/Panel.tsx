import { Box, Card, Typography } from '@mui/material'
import { forwardRef, type ReactNode } from 'react'

interface PanelProps {
  title: string
  action?: ReactNode
  children: ReactNode
}

/** A card with a heading. */
export const Panel = forwardRef<HTMLElement, PanelProps>(function Panel({ title, action, children }, ref) {
  return (
    <Card component="section" aria-label={title} ref={ref}>
      <Box
        sx={{ display: 'flex', alignItems: 'center', justifyContent: 'space-between', px: 1.75, height: 46 }}
      >
        <Typography variant="h2">{title}</Typography>
        {action}
      </Box>
      {children}
    </Card>
  )
})
