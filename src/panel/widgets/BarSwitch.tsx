import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { iconOf } from './IconButton.tsx'

interface Props {
  icon: LucideIcon
  /** The visible text, shown where there is room. It must be part of the label. */
  caption: string
  label: string
  title: string
  /** A number that stays visible when the caption is hidden. */
  note?: string
  isOn: boolean
  onChange: (isOn: boolean) => void
}

/** A switch that is small enough for a bar. */
export function BarSwitch({ icon, caption, label, title, note, isOn, onChange }: Props): ReactNode {
  return (
    <button
      type="button"
      className="text-button"
      role="switch"
      aria-checked={isOn}
      aria-label={label}
      title={title}
      onClick={() => onChange(!isOn)}
    >
      {iconOf(icon)} <span className="wordy">{caption}</span>
      {note && <span className="bar-note">{note}</span>}
    </button>
  )
}
