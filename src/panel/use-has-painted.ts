import { useEffect, useState } from 'react'
import { afterFrame } from './panel-window.ts'

/** False until the component has been on the screen for a frame. Deferring other UI until then paints the rows sooner. */
export function useHasPainted(): boolean {
  const [hasPainted, setHasPainted] = useState(false)
  useEffect(() => afterFrame(() => setHasPainted(true)), [])
  return hasPainted
}
