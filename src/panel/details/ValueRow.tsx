import { Copy, Pencil, RefreshCw, Terminal, Variable } from 'lucide-react'
import type { CSSProperties, ReactNode } from 'react'
import type { ValueLine } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { logValue } from './log-value.ts'

interface Props {
  handle: number
  line: ValueLine
  readOnlyReason: string | null
  onToggle: () => void
  onEdit: () => void
}

export function indentOf({ path }: ValueLine, extra = 0): CSSProperties {
  return { marginLeft: Math.min(path.length - 1 + extra, 12) * 10 }
}

export function ValueRow({ handle, line, readOnlyReason, onToggle, onEdit }: Props): ReactNode {
  const { search, run } = usePageLink()
  const { label, preview, type, canOpen, page, query, editText, getter, path } = line
  const runGetter = (): void => run('runGetter', { handle, path })
  const content = (
    <>
      <span className="twisty" />
      <span className="key">{label}</span>
      {': '}
      <span data-type={type}>{preview}</span>
      {getter === 'run' && <span className="muted"> (when clicked)</span>}
    </>
  )

  return (
    <div className="value" style={indentOf(line)}>
      {getter === 'waiting' ? (
        <button type="button" className="value-text searches" title="Run the getter" onClick={runGetter}>
          {content}
        </button>
      ) : canOpen ? (
        <button type="button" className="value-text" aria-expanded={page !== null} onClick={onToggle}>
          {content}
        </button>
      ) : query ? (
        <button
          type="button"
          className="value-text searches"
          title={`Search for ${query}`}
          onClick={() => search(query)}
        >
          {content}
        </button>
      ) : (
        <span className="value-text" title={preview}>
          {content}
        </span>
      )}
      <ValueActions handle={handle} line={line}>
        {getter === 'run' && (
          <IconButton icon={RefreshCw} label={`Run the getter of ${label} again`} onClick={runGetter} />
        )}
        {editText !== null && (
          <IconButton
            icon={Pencil}
            label={`Edit ${label}`}
            title={readOnlyReason ?? 'Edit'}
            data-off={readOnlyReason ? '' : undefined}
            onClick={onEdit}
          />
        )}
      </ValueActions>
    </div>
  )
}

export function ValueActions({
  handle,
  line: { path, label, type },
  children,
}: Pick<Props, 'handle' | 'line'> & { children: ReactNode }): ReactNode {
  const link = usePageLink()
  if (type === 'unreadable') return null
  return (
    <span className="value-actions">
      {children}
      <IconButton
        icon={Copy}
        label={`Copy ${label}`}
        onClick={() => link.run('copyValue', { handle, path }, (first) => link.copy(first, label))}
      />
      <IconButton
        icon={Terminal}
        label={`Log ${label}`}
        onClick={() => logValue(link, handle, path, false)}
      />
      <IconButton
        icon={Variable}
        label={`Keep ${label} in a console variable`}
        onClick={() => logValue(link, handle, path, true)}
      />
    </span>
  )
}
