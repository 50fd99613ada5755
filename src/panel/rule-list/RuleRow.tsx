import { Pause, Pencil, Play, Trash2, TriangleAlert } from 'lucide-react'
import { useRef, useState, type ReactNode } from 'react'
import type { RuleLine } from '../../bridge/replies.ts'
import { grouped, plural } from '../../core/plural.ts'
import { isWord } from '../../core/scanner.ts'
import { usePageLink } from '../page-link.ts'
import { NearQueries } from '../search/NearQueries.tsx'
import { IconButton } from '../widgets/IconButton.tsx'
import { RuleEditor } from './RuleEditor.tsx'

export function RuleRow({ rule }: { rule: RuleLine }): ReactNode {
  const { run, search, outlining } = usePageLink()
  const [isEditing, setIsEditing] = useState(false)
  const editButton = useRef<HTMLButtonElement>(null)
  const { id, effect, query, paused, matches, picked, word, untouchable } = rule

  function closeEditor(): void {
    setIsEditing(false)
    editButton.current?.focus()
  }

  function remove(): void {
    // Undo should still be a key away, which it would not be in the search box.
    editButton.current?.closest<HTMLElement>('.panel-body')?.focus()
    run('outline', { subject: null })
    run('removeRule', { id })
  }

  return (
    <li className="rule" data-paused={paused || undefined}>
      <div className="rule-line" {...outlining({ of: 'rule', id })}>
        <span className="effect" data-effect={effect}>
          {effect}
        </span>{' '}
        <button
          type="button"
          className={picked === null ? 'link query' : 'link query picked'}
          title={`Search for ${query}`}
          onClick={() => search(isWord(query) ? `"${query}"` : query)}
        >
          <span>{query}</span>
        </button>{' '}
        <span className="muted">
          {paused && 'paused, '}
          {plural(matches, 'match', 'matches')}
        </span>
        <IconButton
          icon={paused ? Play : Pause}
          label={paused ? 'Resume the rule' : 'Pause the rule'}
          onClick={() => run('changeRule', { id, paused: !paused })}
        />
        <IconButton
          ref={editButton}
          icon={Pencil}
          label="Edit the rule"
          aria-expanded={isEditing}
          onClick={() => setIsEditing(!isEditing)}
        />
        <IconButton icon={Trash2} label="Remove the rule" onClick={remove} />
      </div>
      {picked !== null && matches > picked && (
        <p className="rule-warning" role="status">
          <TriangleAlert aria-hidden /> Made for {plural(picked, 'picked node')}, but now matches{' '}
          {grouped(matches)}.
        </p>
      )}
      {picked !== null && matches === 0 && <p className="muted">The picked node is not on the page now.</p>}
      {word !== null && <p className="muted">Only the types that the loose search “{word}” listed.</p>}
      {picked === null && word === null && matches === 0 && !paused && (
        <NearQueries query={query} of="rule" onPick={(near) => run('changeRule', { id, query: near })} />
      )}
      {untouchable > 0 && (
        <p className="muted">
          It can do nothing to{' '}
          {untouchable === matches ? (matches === 1 ? 'its match' : 'its matches') : `${untouchable} of them`}
          : there is no DOM to act on.
        </p>
      )}
      {isEditing && <RuleEditor rule={rule} onClose={closeEditor} />}
    </li>
  )
}
