import { Ellipsis, type LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { Flyout } from './Flyout.tsx'

/** The less common actions, behind one button. */
export function Menu({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <Flyout icon={Ellipsis} label={label} isMenu>
      {children}
    </Flyout>
  )
}

export function MenuItem({
  icon: Icon,
  children,
  ...rest
}: ComponentProps<'button'> & { icon: LucideIcon }): ReactNode {
  return (
    <button type="button" className="text-button" {...rest}>
      <Icon aria-hidden /> {children}
    </button>
  )
}
