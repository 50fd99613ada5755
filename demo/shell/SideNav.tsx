import { Box, ListItemButton, Typography } from '@mui/material'
import { Building2, ChartColumn, LayoutDashboard, type LucideIcon, Warehouse } from 'lucide-react'
import type { ReactNode } from 'react'
import { WIDE } from '../theme.ts'

const SECTIONS = [
  { label: 'Dashboard', icon: LayoutDashboard },
  { label: 'Customers', icon: Building2 },
  { label: 'Reports', icon: ChartColumn },
  { label: 'Stock', icon: Warehouse },
] as const

export type Section = (typeof SECTIONS)[number]['label']

interface NavItemProps {
  label: Section
  icon: LucideIcon
  selected: boolean
  onSelect: (section: Section) => void
}

function NavItem({ label, icon: Icon, selected, onSelect }: NavItemProps): ReactNode {
  return (
    <ListItemButton
      aria-label={label}
      aria-current={selected ? 'page' : undefined}
      selected={selected}
      onClick={() => onSelect(label)}
      sx={{
        gap: 1.5,
        mb: 0.5,
        px: 1.375,
        height: 40,
        borderRadius: 1,
        color: selected ? 'primary.main' : 'text.secondary',
      }}
    >
      <Icon size={18} />
      <Typography sx={{ display: 'none', fontWeight: 500, [WIDE]: { display: 'block' } }}>{label}</Typography>
    </ListItemButton>
  )
}

interface SideNavProps {
  section: Section
  onSelect: (section: Section) => void
}

export function SideNav({ section, onSelect }: SideNavProps): ReactNode {
  return (
    <Box
      component="nav"
      sx={{
        p: 1,
        bgcolor: 'background.paper',
        borderRight: 1,
        borderColor: 'divider',
        [WIDE]: { width: 190 },
      }}
    >
      {SECTIONS.map(({ label, icon }) => (
        <NavItem key={label} label={label} icon={icon} selected={label === section} onSelect={onSelect} />
      ))}
    </Box>
  )
}
