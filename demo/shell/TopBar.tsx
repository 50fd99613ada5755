import { AppBar, Avatar, Toolbar, Typography } from '@mui/material'
import { Boxes, Users } from 'lucide-react'
import { type ReactNode, useContext } from 'react'
import { SessionContext } from './session.ts'
import type { Section } from './SideNav.tsx'

export function TopBar({ section }: { section: Section }): ReactNode {
  const { team } = useContext(SessionContext)

  return (
    <AppBar position="static" color="inherit" elevation={0} sx={{ borderBottom: 1, borderColor: 'divider' }}>
      <Toolbar variant="dense" disableGutters sx={{ gap: 1.25, px: 1.625, height: 52 }}>
        <Avatar variant="rounded" sx={{ width: 30, height: 30, bgcolor: 'primary.main' }}>
          <Boxes size={18} />
        </Avatar>
        <Typography variant="h1">Depot</Typography>
        <Typography color="textSecondary" sx={{ flex: 1 }}>
          / {section}
        </Typography>
        <Typography variant="body2" color="textSecondary">
          {team}
        </Typography>
        <Avatar sx={{ width: 30, height: 30, color: 'text.secondary', bgcolor: 'action.selected' }}>
          <Users size={15} />
        </Avatar>
      </Toolbar>
    </AppBar>
  )
}
