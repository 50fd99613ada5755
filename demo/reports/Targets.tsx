import { FormControlLabel, Switch, Typography } from '@mui/material'
import { useEffect, useState, type ReactNode } from 'react'
import { formatMoney } from '../money.ts'

interface Period {
  year: number
}

interface Target {
  amount: number
}

/** Stands for a request to a server. */
function fetchTarget({ year }: Period): Promise<Target> {
  return new Promise((resolve) => setTimeout(resolve, 120, { amount: (year - 2000) * 1000 }))
}

function useTarget(period: Period): Target | null {
  const [target, setTarget] = useState<Target | null>(null)
  useEffect(() => {
    void fetchTarget(period).then((answer) => setTarget(answer))
  }, [period])
  return target
}

function YearlyTarget({ total }: { total: number }): ReactNode {
  // A mistake to find: the period is a new object at each render, so each response starts another request.
  const target = useTarget({ year: 2026 })
  return (
    <Typography variant="body2" color="text.secondary">
      {target ? `${formatMoney(total)} of this year's ${formatMoney(target.amount)}` : 'Loading the target…'}
    </Typography>
  )
}

export function Targets({ total }: { total: number }): ReactNode {
  const [isShown, setIsShown] = useState(false)
  return (
    <div>
      <FormControlLabel
        label="Show targets"
        control={<Switch size="small" checked={isShown} onChange={() => setIsShown(!isShown)} />}
      />
      {isShown && <YearlyTarget total={total} />}
    </div>
  )
}
