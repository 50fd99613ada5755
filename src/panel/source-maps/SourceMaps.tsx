import { Upload } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { Reply } from '../../bridge/replies.ts'
import { plural } from '../../core/plural.ts'
import { chooseFiles } from '../files.ts'
import { usePageLink } from '../page-link.ts'
import { sendMap } from './send-map.ts'

/** How the recovery of names is going, what stands in its way, and a way to supply maps. */
export function SourceMaps({ sources }: { sources: Reply<'sources'> | undefined }): ReactNode {
  const link = usePageLink()
  const [sending, setSending] = useState<string | null>(null)
  const problems = sources?.problems ?? []

  async function loadMaps(): Promise<void> {
    for (const file of await chooseFiles({ accept: '.map,.json', multiple: true })) {
      const show = (share: number): void => setSending(`Sending ${file.name} (${Math.round(share * 100)}%)`)
      await sendMap(link.client, file, show).catch(link.report)
    }
    setSending(null)
  }

  return (
    <div className="options source-maps" role="group" aria-label="Source maps">
      {sources && (
        <p>
          Source found for {sources.located} of {plural(sources.examined, 'component type')},{' '}
          {plural(sources.renamed, 'name')} recovered.
        </p>
      )}
      <div aria-live="polite">
        {problems.length > 0 && (
          <ul aria-label="Problems" tabIndex={0}>
            {problems.map((problem, index) => (
              <li key={index}>{problem}</li>
            ))}
          </ul>
        )}
      </div>
      <div className="option">
        <button
          type="button"
          className="text-button framed"
          aria-disabled={sending !== null}
          onClick={() => sending ?? void loadMaps()}
        >
          <Upload aria-hidden /> {sending ?? 'Load source maps'}…
        </button>
      </div>
      <p className="muted">For a site that does not serve its maps. They last until the page reloads.</p>
    </div>
  )
}
