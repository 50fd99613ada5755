import type { ReactNode } from 'react'
import { Figure } from './Figure.tsx'
import type { Product } from './products.ts'

const SIMULATION_MS = 40

/** It runs for a set time, so that it is as slow on any machine. */
function daysLeft({ inStock, demand }: Product): number {
  let days = 0
  for (const end = performance.now() + SIMULATION_MS; days === 0 || performance.now() < end;) {
    days = 0
    for (let left = inStock; left > 0; left -= demand) days++
  }
  return days
}

export function Forecast({ product }: { product: Product }): ReactNode {
  // Mistake: slow work at each render.
  return <Figure label={`${product.name} lasts`} value={`${daysLeft(product)} days`} />
}
