/* oxlint-disable react/static-components -- that mistake is made here on purpose */
// This page is slow on purpose, so that the Renders tab has something to find. Each mistake is marked.
import {
  Alert,
  Box,
  Table,
  TableBody,
  TableCell,
  TableHead,
  TableRow,
  TextField,
  Typography,
} from '@mui/material'
import { type ReactNode, useState } from 'react'
import { Panel } from '../Panel.tsx'
import { Forecast } from './Forecast.tsx'
import { ProductRow } from './ProductRow.tsx'
import { type Product, PRODUCTS } from './products.ts'
import { StockSummary } from './StockSummary.tsx'
import { UnitsContext } from './units.ts'
import { Warehouses } from './Warehouses.tsx'

export default function StockPage(): ReactNode {
  const [note, setNote] = useState('')
  const [picked, setPicked] = useState<Product>(PRODUCTS[0]!)

  // Mistake: a component that is defined inside another.
  function Headings(): ReactNode {
    return (
      <TableRow>
        <TableCell>Product</TableCell>
        <TableCell align="right">In stock</TableCell>
        <TableCell />
      </TableRow>
    )
  }

  return (
    // Mistake: a context value that is made anew.
    <UnitsContext value={{ name: 'boxes' }}>
      <Alert severity="info">
        This page has five mistakes. Press Record in the Renders tab, and type a note.
      </Alert>
      <TextField
        size="small"
        label="Note for the next order"
        value={note}
        onChange={(event) => setNote(event.target.value)}
      />
      <Box sx={{ display: 'grid', gap: 1.5, gridTemplateColumns: 'repeat(auto-fit, minmax(200px, 1fr))' }}>
        <Forecast product={picked} />
        <Warehouses />
        {/* Mistake: an inline object that defeats memo. */}
        <StockSummary limits={{ low: 60 }} />
      </Box>
      <Panel title="Stock" action={<Typography variant="body2">{PRODUCTS.length} products</Typography>}>
        <Table size="small">
          <TableHead>
            <Headings />
          </TableHead>
          <TableBody>
            {PRODUCTS.map((product) => (
              // Mistake: a callback that is new at each render.
              <ProductRow key={product.code} product={product} onPick={() => setPicked(product)} />
            ))}
          </TableBody>
        </Table>
      </Panel>
    </UnitsContext>
  )
}
