import type { ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { quote } from '../../core/scanner.ts'
import { usePageLink } from '../page-link.ts'
import { NearQueries } from '../search/NearQueries.tsx'

/** Why the tree is empty, and what to try. */
export function NoRows({ status }: { status: Status }): ReactNode {
  const { hasReact, matches, query, crash, root, hydration } = status
  const { search, run } = usePageLink()
  if (crash)
    return (
      <div className={matches === 0 ? 'empty' : 'empty over'} role="alert">
        <strong>The app has crashed, and React has removed its tree.</strong>
        <p className="crash">{crash}</p>
      </div>
    )
  // The note above the tree says why no match does not mean no mismatch.
  if (hydration.note) return null
  if (status.problemsWithoutNode.length > 0) return null
  // Several plain words parse as a query, but are more likely text from the page.
  const word = status.word?.text ?? (/^[\p{L}\d -]+$/u.test(query) ? query : undefined)
  const [title, advice] = !hasReact
    ? [
        'No React on this page.',
        'The tree appears as soon as React renders. If the app is in an iframe, inspect that frame.',
      ]
    : matches === null
      ? ['The filters leave nothing.', 'Switch “My code” off, or see “Filter out” in the view options.']
      : [root ? `Nothing in ${root.name} matches.` : 'Nothing matches.', null]

  return (
    <div className={matches === 0 ? 'empty' : 'empty over'}>
      <strong>{title}</strong>
      {matches === 0 && <NearQueries query={query} of="search" onPick={search} />}
      {matches === 0 && root && (
        <button type="button" className="link" onClick={() => run('setRoot', { handle: null })}>
          Search the whole page
        </button>
      )}
      <p>
        {advice ??
          (word && (
            <button type="button" className="link" onClick={() => search(innermostShowing(word))}>
              Search the page’s text for “{word}”
            </button>
          ))}
      </p>
    </div>
  )
}

/** All that is above a text shows it too. */
function innermostShowing(text: string): string {
  return `:text(${quote(text)} i):not(:has(:text(${quote(text)} i)))`
}
