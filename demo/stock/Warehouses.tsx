import { memo, type ReactNode, useContext } from 'react'
import { Figure } from './Figure.tsx'
import { PRODUCTS } from './products.ts'
import { UnitsContext } from './units.ts'

export const Warehouses = memo(function Warehouses(): ReactNode {
  const units = useContext(UnitsContext)
  const total = PRODUCTS.reduce((sum, { inStock }) => sum + inStock, 0)
  return <Figure label="In the warehouses" value={`${total.toLocaleString('en')} ${units.name}`} />
})
