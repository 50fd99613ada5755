import type { LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'

interface Props extends ComponentProps<'button'> {
  icon: LucideIcon
  label: string
  keys?: string
  isPressed?: boolean
  /** Unlike `disabled`, this keeps the focus in the panel when a click turns the button off. */
  isOff?: boolean
}

export function IconButton({
  icon: Icon,
  label,
  keys,
  isPressed,
  isOff,
  onClick,
  ...rest
}: Props): ReactNode {
  return (
    <button
      type="button"
      className="icon-button"
      aria-label={label}
      title={keys ? `${label} (${keys})` : label}
      aria-pressed={isPressed}
      aria-disabled={isOff || undefined}
      onClick={isOff ? undefined : onClick}
      {...rest}
    >
      <Icon aria-hidden />
    </button>
  )
}
