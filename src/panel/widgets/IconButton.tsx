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

const icons = new Map<LucideIcon, ReactNode>()

/** One element for each icon, which React then skips. The toolbars render at every keystroke. */
export function iconOf(Icon: LucideIcon): ReactNode {
  if (!icons.has(Icon)) icons.set(Icon, <Icon aria-hidden />)
  return icons.get(Icon)
}

export function IconButton({ icon, label, keys, isPressed, isOff, onClick, ...rest }: Props): ReactNode {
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
      {iconOf(icon)}
    </button>
  )
}
