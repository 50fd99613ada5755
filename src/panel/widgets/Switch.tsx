import type { ReactNode } from 'react'

interface Props {
  isOn: boolean
  onChange: (isOn: boolean) => void
  /** Why it cannot be used, if it cannot. */
  obstacle?: string | null
  children: ReactNode
}

/** A button, not a checkbox: in the overlay each click is dispatched twice, which would flip a checkbox back. */
export function Switch({ isOn, onChange, obstacle, children }: Props): ReactNode {
  return (
    <button
      type="button"
      className="switch"
      role="switch"
      aria-checked={isOn}
      aria-disabled={obstacle ? true : undefined}
      title={obstacle ?? undefined}
      onClick={obstacle ? undefined : () => onChange(!isOn)}
    >
      <span className="track" />
      {children}
    </button>
  )
}
