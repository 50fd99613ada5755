import { Button, TableCell, TableRow } from '@mui/material'
import { memo, type ReactNode } from 'react'
import type { Product } from './products.ts'

interface ProductRowProps {
  product: Product
  onPick: () => void
}

export const ProductRow = memo(function ProductRow({ product, onPick }: ProductRowProps): ReactNode {
  return (
    <TableRow hover>
      <TableCell sx={{ fontWeight: 500 }}>{product.name}</TableCell>
      <TableCell align="right">{product.inStock}</TableCell>
      <TableCell align="right" sx={{ py: 0.5 }}>
        <Button aria-label={`Forecast ${product.name}`} onClick={onPick}>
          Forecast
        </Button>
      </TableCell>
    </TableRow>
  )
})
