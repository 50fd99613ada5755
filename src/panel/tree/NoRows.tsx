import type { ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { isWord } from '../../core/scanner.ts'
import { usePageLink } from '../page-link.ts'
import { NearNames } from '../search/NearNames.tsx'

/** Why the tree is empty, and what to try. */
export function NoRows({
  status: { hasReact, matches, query, crash, hydration },
}: {
  status: Status
}): ReactNode {
  const { search } = usePageLink()
  if (crash)
    return (
      <div className="empty over" role="alert">
        <strong>The app has crashed, and React has removed its tree.</strong>
        <p className="crash">{crash}</p>
      </div>
    )
  // The note above the tree says why no match does not mean no mismatch.
  if (hydration.note) return null
  const word = /^:like\(([^()]+)\)$/.exec(query)?.[1]
  const [title, advice] = !hasReact
    ? [
        'No React on this page.',
        'The tree appears as soon as React renders. If the app is in an iframe, inspect that frame.',
      ]
    : matches === null
      ? ['The filters leave nothing.', 'Switch “My code” off, or see “Filter out” in the view options.']
      : ['Nothing matches.', word ? null : 'Names, props and values are matched in their exact letter case.']

  return (
    <div className="empty over">
      <strong>{title}</strong>
      {matches === 0 && (
        <NearNames query={query} action="Search for" onPick={(near) => search(typedAs(near))} />
      )}
      <p>
        {advice ?? (
          <button type="button" className="link" onClick={() => search(innermostShowing(word!))}>
            Search the page’s text for “{word}”
          </button>
        )}
      </p>
    </div>
  )
}

/** All that is above a text shows it too. */
function innermostShowing(word: string): string {
  return `:text(${word} i):not(:has(:text(${word} i)))`
}

/** The search box reads a lone word loosely, so it gets a loose search as the word, and a name in quotes. */
function typedAs(query: string): string {
  return /^:like\((\w+)\)$/.exec(query)?.[1] ?? (isWord(query) ? `"${query}"` : query)
}
