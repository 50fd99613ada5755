import type { KeyboardEvent, PointerEvent, ReactNode } from 'react'

interface Props {
  label: string
  isVertical: boolean
  /** The size of what lies right of it, or below it. */
  value: number
  limits: readonly [number, number]
  valueAt: (x: number, y: number) => number
  onChange: (value: number) => void
}

const KEY_STEPS: Record<string, number> = { ArrowLeft: 1, ArrowUp: 1, ArrowRight: -1, ArrowDown: -1 }

export function Splitter({
  label,
  isVertical,
  value,
  limits: [min, max],
  valueAt,
  onChange,
}: Props): ReactNode {
  const set = (wanted: number): void => onChange(Math.max(min, Math.min(wanted, max)))

  function onKeyDown(event: KeyboardEvent): void {
    const step = KEY_STEPS[event.key]
    if (!step) return
    event.preventDefault()
    set(value + (step * (max - min)) / 25)
  }

  function onPointerMove({ currentTarget, pointerId, clientX, clientY }: PointerEvent): void {
    if (currentTarget.hasPointerCapture(pointerId)) set(valueAt(clientX, clientY))
  }

  return (
    <div
      className="splitter"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation={isVertical ? 'vertical' : 'horizontal'}
      aria-valuenow={Math.round(Math.min(1, (value - min) / (max - min || 1)) * 100)}
      onKeyDown={onKeyDown}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={onPointerMove}
    />
  )
}
