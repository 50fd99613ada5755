import type { KeyboardEvent, ReactNode } from 'react'

interface Props<Name extends string> {
  /** Shared with the `TabPanel`. */
  id: string
  label: string
  names: readonly Name[]
  badges?: Partial<Record<Name, number>>
  /** The tab that is recording. */
  live?: Name
  current: Name
  onChange: (name: Name) => void
}

export function TabList<Name extends string>(props: Props<Name>): ReactNode {
  const { id, label, names, badges, live, current, onChange } = props

  function onKeyDown({ key, currentTarget }: KeyboardEvent): void {
    const step = key === 'ArrowRight' ? 1 : key === 'ArrowLeft' ? names.length - 1 : 0
    if (step === 0) return
    const next = (names.indexOf(current) + step) % names.length
    onChange(names[next]!)
    currentTarget.querySelectorAll('button')[next]!.focus()
  }

  return (
    <div role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          id={`${id}${name}`}
          aria-selected={name === current}
          aria-controls={id}
          tabIndex={name === current ? 0 : -1}
          onClick={() => onChange(name)}
        >
          {name} {!!badges?.[name] && <span className="badge">{badges[name]}</span>}
          {name === live && <span className="record-dot" role="img" aria-label="recording" />}
        </button>
      ))}
    </div>
  )
}

export function TabPanel({
  id,
  current,
  children,
}: {
  id: string
  current: string
  children: ReactNode
}): ReactNode {
  return (
    <div className="pane-body" role="tabpanel" id={id} aria-labelledby={`${id}${current}`}>
      {children}
    </div>
  )
}
