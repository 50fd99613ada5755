import type { LucideIcon } from 'lucide-react'
import { useRef, useState, type FocusEvent, type KeyboardEvent, type ReactNode } from 'react'
import { IconButton } from './IconButton.tsx'

interface Props {
  icon: LucideIcon
  label: string
  /** Marks the button when an option inside differs from its default. */
  isMarked?: boolean
  /** A menu closes once one of its buttons is clicked. */
  isMenu?: boolean
  children: ReactNode
}

const MARGIN = 6

/** A button with a popup. It closes on Escape, or when focus moves elsewhere in the panel. */
export function Flyout({ icon, label, isMarked, isMenu, children }: Props): ReactNode {
  const [isOpen, setIsOpen] = useState(false)
  const button = useRef<HTMLButtonElement>(null)

  function close(): void {
    setIsOpen(false)
    button.current?.focus()
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = isMenu ? { ArrowDown: 1, ArrowUp: -1 }[event.key] : undefined
    if (!isOpen || (event.key !== 'Escape' && !step)) return
    event.preventDefault()
    event.stopPropagation()
    if (!step) return close()
    const items = [...event.currentTarget.querySelectorAll<HTMLElement>('.flyout button')]
    const index = items.indexOf(event.target as HTMLElement)
    items.at(index < 0 ? Math.min(step, 0) : (index + step) % items.length)?.focus()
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
        <div
          ref={keepInPanel}
          className={isMenu ? 'flyout menu' : 'flyout'}
          role="group"
          aria-label={label}
          tabIndex={-1}
          onClick={isMenu ? close : undefined}
        >
          {children}
        </div>
      )}
    </div>
  )
}

/** Opens upwards where it would not fit below, and never past the panel's edge. */
function keepInPanel(popup: HTMLElement | null): void {
  const panel = popup?.closest('.panel')?.getBoundingClientRect()
  if (!popup || !panel) return
  const button = popup.parentElement!.getBoundingClientRect()
  const [above, below] = [button.top - panel.top - MARGIN, panel.bottom - button.bottom - MARGIN]
  const opensUp = popup.offsetHeight > below && above > below
  popup.style[opensUp ? 'bottom' : 'top'] = '100%'
  popup.style.maxHeight = `${opensUp ? above : below}px`
  popup.style.right = `${Math.min(0, button.right - popup.offsetWidth - panel.left - MARGIN)}px`
}
