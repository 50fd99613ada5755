import { FileCode, Upload } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import { plural } from '../../core/plural.ts'
import { chooseFiles } from '../files.ts'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'
import { Flyout } from '../widgets/Flyout.tsx'
import { sendMap } from './send-map.ts'

/** How the recovery of names is going, what stands in its way, and a way to supply maps. */
export function SourceMaps(): ReactNode {
  const link = usePageLink()
  const sources = useRemote(link, 'sources', {})
  const [sending, setSending] = useState<string | null>(null)
  const activity = sending ?? sources?.activity
  const problems = sources?.problems ?? []

  async function loadMaps(): Promise<void> {
    for (const file of await chooseFiles({ accept: '.map,.json', multiple: true })) {
      const show = (share: number): void => setSending(`Sending ${file.name} (${Math.round(share * 100)}%)`)
      await sendMap(link.client, file, show).catch(link.report)
    }
    setSending(null)
  }

  return (
    <>
      <Flyout icon={FileCode} label="Source maps" isMarked={problems.length > 0}>
        <div className="options source-maps">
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
              <Upload aria-hidden /> Load source maps…
            </button>
          </div>
          <p className="muted">For a site that does not serve its maps. They last until the page reloads.</p>
        </div>
      </Flyout>
      {activity && (
        <div className="map-progress clipped" role="progressbar" aria-label={activity}>
          {activity}…
        </div>
      )}
    </>
  )
}
