import type { ReactNode } from 'react'
import type { Suggestion } from './suggestions.ts'

interface Props {
  id: string
  suggestions: readonly Suggestion[]
  chosen: number
  onAccept: (suggestion: Suggestion) => void
}

const scrollIntoView = (option: HTMLElement | null): void =>
  option?.scrollIntoView({ block: 'nearest', inline: 'nearest' })

/** Inline rather than a dropdown, so that it never covers the matches or the buttons that act on them. */
export function SuggestionStrip({ id, suggestions, chosen, onAccept }: Props): ReactNode {
  return (
    <div
      className="suggestions"
      id={id}
      role="listbox"
      aria-label="Completions"
      aria-orientation="horizontal"
      onMouseDown={(event) => event.preventDefault()}
    >
      {suggestions.map((suggestion, index) => (
        <div
          key={index}
          id={`${id}-${index}`}
          role="option"
          aria-selected={index === chosen}
          ref={index === chosen ? scrollIntoView : undefined}
          onClick={() => onAccept(suggestion)}
        >
          <code>{suggestion.label}</code> <span className="muted">{suggestion.note}</span>
          {(index === chosen || (chosen < 0 && suggestion.isDefault)) && <kbd aria-hidden> Tab</kbd>}
        </div>
      ))}
    </div>
  )
}
