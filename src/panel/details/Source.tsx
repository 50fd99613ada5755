import type { ReactNode } from 'react'
import type { SourceLocation } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'

export function Source({ source }: { source: SourceLocation }): ReactNode {
  const { shell, report, copy } = usePageLink()
  const { builtName, note, file, line } = source
  if (!builtName && !note && !file) return null
  const place = line === null ? `${file}` : `${file}:${line}`

  async function open(): Promise<void> {
    await (shell.openSource ? shell.openSource(source) : copy(place, place))
  }

  return (
    <div className="section" role="group" aria-label="Source">
      <div className="section-title">Source</div>
      {file && (
        <p>
          <button
            type="button"
            className="link path"
            title={shell.openSource ? 'Open the source' : 'Copy the location'}
            onClick={() => void open().catch(report)}
          >
            {place}
          </button>
        </p>
      )}
      {builtName && (
        <p>
          Built as <code>{builtName}</code>
        </p>
      )}
      {note && <p className="muted">{note}</p>}
    </div>
  )
}
