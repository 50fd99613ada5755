import { Button, Chip, TableCell, TableRow } from '@mui/material'
import { memo } from 'react'
import { Badge, isMarked, Leaf, type Shape } from './trees.tsx'

const MemoRow = memo(function Row({ row, status }: { row: number; status: string }) {
  return (
    <TableRow component="div">
      <TableCell component="div">
        <Chip label={status} />
      </TableCell>
      <TableCell component="div">
        <Badge marked={isMarked(row)} />
      </TableCell>
      <TableCell component="div">
        <Button>Refund</Button>
      </TableCell>
      <TableCell component="div">
        <Leaf row={row} />
      </TableCell>
    </TableRow>
  )
})

export const MUI_SHAPE: Shape = { fibersInRow: 40, chain: 1, Row: MemoRow }
