import { ChevronDown, ChevronUp, CircleQuestionMark, Search, X } from 'lucide-react'
import { useId, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { MAX_QUERY_LENGTH } from '../../core/parse.ts'
import { grouped, plural } from '../../core/plural.ts'
import { usePageLink } from '../page-link.ts'
import { InToolbar } from '../toolbar/toolbar-slot.ts'
import { Flyout } from '../widgets/Flyout.tsx'
import { IconButton, iconOf } from '../widgets/IconButton.tsx'
import { NearQueries } from './NearQueries.tsx'
import { QueryErrorLine } from './QueryErrorLine.tsx'
import { SuggestionStrip } from './SuggestionStrip.tsx'
import type { Suggestion } from './suggestions.ts'
import { SyntaxGuide } from './SyntaxGuide.tsx'
import { useSuggestions } from './use-suggestions.ts'

export function SearchBox({ text, status }: { text: string; status: Status | undefined }): ReactNode {
  const { run, search } = usePageLink()
  const id = useId()
  const input = useRef<HTMLInputElement>(null)
  /** Null while the box has no focus. */
  const [caret, setCaret] = useState<number | null>(null)
  const [chosen, setChosen] = useState(-1)
  const [caretGoal, setCaretGoal] = useState<{ at: number } | null>(null)
  const suggestions = useSuggestions(text, caret)
  const { matches = null, matchPosition = null, queryError = null } = status ?? {}

  useLayoutEffect(() => {
    if (caretGoal) input.current?.setSelectionRange(caretGoal.at, caretGoal.at)
  }, [caretGoal])

  function type(typed: string, at: number | null): void {
    search(typed)
    setCaret(at)
    setChosen(-1)
  }

  function accept({ insert, from }: Suggestion): void {
    const after = text.slice(caret ?? text.length)
    const isClosed = /[\])]$/.test(insert) && after.startsWith(insert.at(-1)!)
    type(text.slice(0, from) + insert + after.slice(isClosed ? 1 : 0), from + insert.length)
    setCaretGoal({ at: from + insert.length })
  }

  const step = (isBack: boolean): void =>
    run('move', { to: isBack ? 'previousMatch' : 'nextMatch', mode: 'only' })

  function goToTree(): void {
    if (!matchPosition && matches) step(false)
    setChosen(-1)
    input.current?.closest('.panel')?.querySelector<HTMLElement>('[role=tree]')?.focus()
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, shiftKey, nativeEvent } = event
    const suggestion = suggestions[chosen]
    if (nativeEvent.isComposing) return
    if ((key === 'Enter' || key === 'Tab') && suggestion) accept(suggestion)
    else if (key === 'Tab' && !shiftKey && suggestions[0]?.isDefault) accept(suggestions[0])
    else if (key === 'Enter') step(shiftKey)
    else if (key === 'ArrowDown' && (event.altKey || chosen + 1 >= suggestions.length)) goToTree()
    else if (key === 'ArrowDown') setChosen(chosen + 1)
    else if (key === 'ArrowUp') setChosen(Math.max(chosen - 1, -1))
    else if (key === 'Escape' && suggestion) setChosen(-1)
    else if (key === 'Escape' && text !== '') type('', 0)
    else return
    event.preventDefault()
    event.stopPropagation()
  }

  return (
    <>
      <div className="search" data-invalid={queryError ? '' : undefined}>
        {iconOf(Search)}
        <input
          ref={input}
          type="search"
          aria-label="Search components"
          placeholder="Name, #id or Button[disabled]"
          spellCheck={false}
          autoComplete="off"
          autoCapitalize="off"
          aria-autocomplete="list"
          aria-controls={suggestions.length > 0 ? id : undefined}
          aria-activedescendant={suggestions[chosen] && `${id}-${chosen}`}
          aria-invalid={queryError !== null}
          aria-describedby={queryError ? `${id}-error` : undefined}
          value={text}
          onChange={({ target }) => type(target.value, target.selectionStart)}
          onKeyUp={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
          onClick={({ currentTarget }) => setCaret(currentTarget.selectionStart)}
          onBlur={() => setCaret(null)}
          onKeyDown={onKeyDown}
        />
        <span className="match-count" role="status">
          {matches !== null &&
            (status?.isCounting
              ? `${grouped(matches)}+ matches`
              : matchPosition
                ? `${matchPosition} of ${matches}`
                : plural(matches, 'match', 'matches'))}
        </span>
        {text !== '' && (
          <span className="search-steps">
            <IconButton
              icon={ChevronUp}
              label="Previous match"
              keys="Shift+Enter"
              tabIndex={-1}
              isOff={!matches}
              onClick={() => step(true)}
            />
            <IconButton
              icon={ChevronDown}
              label="Next match"
              keys="Enter"
              tabIndex={-1}
              isOff={!matches}
              onClick={() => step(false)}
            />
            <IconButton
              icon={X}
              label="Clear the search"
              keys="Escape"
              tabIndex={-1}
              onClick={() => (type('', null), input.current?.focus())}
            />
          </span>
        )}
        <Flyout icon={CircleQuestionMark} label="Query syntax">
          <SyntaxGuide />
        </Flyout>
      </div>
      {suggestions.length > 0 && (
        <InToolbar>
          <SuggestionStrip id={id} suggestions={suggestions} chosen={chosen} onAccept={accept} />
        </InToolbar>
      )}
      {queryError && <QueryErrorLine id={`${id}-error`} text={text} error={queryError} />}
      {queryError && /^[^[]*=/.test(text) && (
        <NearQueries query={text.slice(0, MAX_QUERY_LENGTH)} of="search" onPick={search} />
      )}
      {!queryError && status?.unreadPath && (
        <p className="fault" role="status" data-unfinished>
          <code>{status.unreadPath}</code> is behind a getter in some nodes. A search does not run getters, so
          those nodes do not match.
        </p>
      )}
    </>
  )
}
