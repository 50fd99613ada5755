import type { ComponentProps, KeyboardEvent, ReactNode } from 'react'

interface Props extends ComponentProps<'input'> {
  label: string
  onText: (text: string) => void
  onEnter?: () => void
  onEscape?: () => void
}

/** A one-line field for code. */
export function TextField({ label, onText, onEnter, onEscape, ...rest }: Props): ReactNode {
  function onKeyDown(event: KeyboardEvent): void {
    const action = event.key === 'Enter' ? onEnter : event.key === 'Escape' ? onEscape : undefined
    if (!action || event.nativeEvent.isComposing) return
    event.preventDefault()
    event.stopPropagation()
    action()
  }

  return (
    <input
      className="field"
      aria-label={label}
      spellCheck={false}
      autoComplete="off"
      autoCapitalize="off"
      onChange={({ target }) => onText(target.value)}
      onKeyDown={onKeyDown}
      {...rest}
    />
  )
}
