import type { ReactNode } from 'react'

interface Props {
  label: string
  isOpen: boolean
  onChange: (isOpen: boolean) => void
}

/** Ends a section's one line, and opens the rest. */
export function MoreToggle({ label, isOpen, onChange }: Props): ReactNode {
  return (
    <button
      type="button"
      className="more"
      aria-label={label}
      title={label}
      aria-expanded={isOpen}
      onClick={() => onChange(!isOpen)}
    >
      <span className="twisty" />
    </button>
  )
}
