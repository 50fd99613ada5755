import { Box, Chip, Typography } from '@mui/material'
import { useState, type ReactNode } from 'react'
import type { Section } from './SideNav.tsx'

interface Task {
  label: string
  section: Section
  query: string
  note: string
}

const TASKS: readonly Task[] = [
  {
    label: 'Hide a type',
    section: 'Dashboard',
    query: 'Banner',
    note: 'Press Hide, below the matches. The Rules tab lists the rule, and its Undo button takes it back.',
  },
  {
    label: 'Find by prop',
    section: 'Dashboard',
    query: 'OrderRow[status=pending]',
    note: 'Select a match to see its props. Point at one, and press the pencil to edit it.',
  },
  {
    label: 'Find wasted renders',
    section: 'Stock',
    query: '',
    note: 'Each finding names a line to change, and the renders that the change would save.',
  },
  {
    label: 'Find a loop',
    section: 'Reports',
    query: ':looping',
    note: 'Switch on Show targets, and wait a moment. Select the match to see why its effect keeps running.',
  },
  {
    label: 'See a wait',
    section: 'Dashboard',
    query: '',
    note: 'Reload, press Record in the Renders tab, and open Reports. Its code loads behind a Suspense boundary.',
  },
]

/** The main tasks. Each opens the right screen, starts a search in the overlay, and says what to do next. */
export function Tour({ onNavigate }: { onNavigate: (section: Section) => void }): ReactNode {
  const [current, setCurrent] = useState<Task | null>(null)

  function start(task: Task): void {
    setCurrent(task)
    onNavigate(task.section)
    window.dispatchEvent(new CustomEvent('fiberscope:search', { detail: task.query }))
  }

  return (
    <Box
      role="group"
      aria-label="Try a task"
      sx={{ display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: 0.75 }}
    >
      <Typography variant="body2" color="textSecondary" sx={{ mr: 0.5 }}>
        Try
      </Typography>
      {TASKS.map((task) => (
        <Chip
          key={task.label}
          label={task.label}
          size="small"
          color="primary"
          variant={task === current ? 'filled' : 'outlined'}
          onClick={() => start(task)}
          sx={{ borderRadius: 0.75 }}
        />
      ))}
      {current && (
        <Typography variant="body2" role="status" sx={{ width: '100%' }}>
          {current.note}
        </Typography>
      )}
    </Box>
  )
}
