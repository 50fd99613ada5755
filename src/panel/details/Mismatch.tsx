import { Droplets } from 'lucide-react'
import { useEffect, type ReactNode } from 'react'
import type { Details, Status } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'
import { LineLink } from './LineLink.tsx'

type Sides = NonNullable<Details['problems'][number]['mismatch']>

/** The server's text beside the client's. Pointing at them outlines the element. */
export function Mismatch({ server, client, source, handle }: Sides): ReactNode {
  const { run } = usePageLink()
  return (
    <>
      <dl
        className="mismatch"
        onPointerEnter={() => handle !== null && run('outline', { subject: { of: 'node', handle } })}
        onPointerLeave={() => run('outline', { subject: null })}
      >
        {Object.entries({ Server: server, Client: client }).map(([side, text]) => (
          <div key={side}>
            <dt>{side}</dt>
            <dd>{text || <i className="muted">nothing</i>}</dd>
          </div>
        ))}
      </dl>
      {source && <LineLink source={source} />}
    </>
  )
}

/** Above the tree, during a search for `:mismatch`: why there may be more than it shows. */
export function HydrationNote({
  hydration: { note, offersReload, outlined },
}: Pick<Status, 'hydration'>): ReactNode {
  const { run } = usePageLink()
  useEffect(() => {
    if (outlined === 0) return undefined
    // With no subject, the page outlines the mismatches for as long as they are searched for.
    const refresh = (): void => run('outline', { subject: null })
    refresh()
    return refresh
  }, [run, outlined])
  return (
    note && (
      <p className="hydration-note" role="status">
        {note}{' '}
        {offersReload && (
          <button type="button" className="link" onClick={() => run('reload', {})}>
            Reload and watch
          </button>
        )}
      </p>
    )
  )
}

/** Beside the counts of problems, which may be too low. */
export function MissedHydration(): ReactNode {
  const { search } = usePageLink()
  const label = 'Hydration was not checked'
  return (
    <button
      type="button"
      className="text-button counter"
      aria-label={label}
      title={label}
      onClick={() => search(':mismatch')}
    >
      <Droplets aria-hidden /> ?
    </button>
  )
}
