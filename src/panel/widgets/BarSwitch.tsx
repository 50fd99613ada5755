import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'

interface Props {
  icon: LucideIcon
  /** The few letters that are shown, where there is room. They must be part of the label. */
  caption: string
  label: string
  title: string
  /** A figure that stays when the caption gives way. */
  note?: string
  isOn: boolean
  onChange: (isOn: boolean) => void
}

/** A switch that is small enough for a bar. */
export function BarSwitch({ icon: Icon, caption, label, title, note, isOn, onChange }: Props): ReactNode {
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
      <Icon aria-hidden /> <span className="wordy">{caption}</span>
      {note && <span className="bar-note">{note}</span>}
    </button>
  )
}
