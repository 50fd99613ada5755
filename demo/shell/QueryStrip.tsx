import { Box, Chip, Typography } from '@mui/material'
import type { ReactNode } from 'react'

const EXAMPLES = ['Banner', 'OrderRow[status=pending]', 'OrderRow#1042 Button', ':extends(Field)']

/** Example queries for the overlay. `onPick` lets the app show the screen that they match on. */
export function QueryStrip({ onPick }: { onPick: () => void }): ReactNode {
  function search(query: string): void {
    onPick()
    window.dispatchEvent(new CustomEvent('fiberscope:search', { detail: query }))
  }

  return (
    <Box
      role="group"
      aria-label="Try a query"
      sx={{ display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: 0.75 }}
    >
      <Typography variant="body2" color="textSecondary" sx={{ mr: 0.5 }}>
        Try a query
      </Typography>
      {EXAMPLES.map((query, index) => (
        <Chip
          key={index}
          label={query}
          size="small"
          color="primary"
          variant="outlined"
          onClick={() => search(query)}
          sx={{ borderRadius: 0.75, fontFamily: 'ui-monospace, Menlo, Consolas, monospace', fontSize: 11.5 }}
        />
      ))}
    </Box>
  )
}
