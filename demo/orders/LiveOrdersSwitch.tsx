import { FormControlLabel, Switch } from '@mui/material'
import { type Dispatch, type ReactNode, useEffect, useState } from 'react'
import type { OrderAction } from './orders.ts'

const ORDER_INTERVAL = 1500

/** The app's only timer. While it is off, nothing renders unless the user acts. */
export function LiveOrdersSwitch({ dispatch }: { dispatch: Dispatch<OrderAction> }): ReactNode {
  const [live, setLive] = useState(false)

  useEffect(() => {
    if (!live) return undefined
    const timer = setInterval(() => dispatch({ type: 'receive' }), ORDER_INTERVAL)
    return () => clearInterval(timer)
  }, [live, dispatch])

  return (
    <FormControlLabel
      label="Live orders"
      slotProps={{ typography: { variant: 'body2' } }}
      sx={{ m: 0, gap: 0.5 }}
      control={<Switch id="live" size="small" checked={live} onChange={(_, checked) => setLive(checked)} />}
    />
  )
}
