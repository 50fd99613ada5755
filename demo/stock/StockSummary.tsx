import { memo, type ReactNode } from 'react'
import { Figure } from './Figure.tsx'
import { PRODUCTS } from './products.ts'

export const StockSummary = memo(function StockSummary({ limits }: { limits: { low: number } }): ReactNode {
  const low = PRODUCTS.filter(({ inStock }) => inStock < limits.low)
  return <Figure label="Running low" value={`${low.length} products`} />
})
