import type { LucideIcon } from 'lucide-react'
import { useRef, useState, type FocusEvent, type KeyboardEvent, type ReactNode } from 'react'
import { IconButton } from './IconButton.tsx'

interface Props {
  icon: LucideIcon
  label: string
  /** Marks the button when an option inside differs from its default. */
  isMarked?: boolean
  children: ReactNode
}

/** A button with a popup below the toolbar. It closes on Escape, or when focus moves elsewhere in the panel. */
export function Flyout({ icon, label, isMarked, children }: Props): ReactNode {
  const [isOpen, setIsOpen] = useState(false)
  const button = useRef<HTMLButtonElement>(null)

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !isOpen) return
    event.preventDefault()
    event.stopPropagation()
    setIsOpen(false)
    button.current?.focus()
  }

  function onBlur({ currentTarget, relatedTarget }: FocusEvent): void {
    if (relatedTarget && !currentTarget.contains(relatedTarget)) setIsOpen(false)
  }

  return (
    <div className="flyout-holder" onKeyDown={onKeyDown} onBlur={onBlur}>
      <IconButton
        ref={button}
        icon={icon}
        label={label}
        aria-expanded={isOpen}
        data-marked={isMarked || undefined}
        onClick={() => setIsOpen(!isOpen)}
      />
      {isOpen && (
        <div className="flyout" role="group" aria-label={label} tabIndex={-1}>
          {children}
        </div>
      )}
    </div>
  )
}
