import { Info } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import type { Params, ValuePath } from '../../bridge/requests.ts'
import { History } from '../effects/History.tsx'
import { Readers } from '../hooks/Readers.tsx'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'
import { Ancestors } from './Ancestors.tsx'
import { DetailsHeader } from './DetailsHeader.tsx'
import { FallbackSwitches } from './FallbackSwitches.tsx'
import { Owners } from './Owners.tsx'
import { Problems } from './Problems.tsx'
import { Renders } from './Renders.tsx'
import { Source } from './Source.tsx'
import { Values } from './Values.tsx'

/** A ref, or an object changed in place, changes without a commit. */
const POLL_MS = 1000
const SECTIONS = ['props', 'state', 'hooks', 'context'].map((name) => ({ path: [name], offset: 0 }))

export function DetailsPane({ status }: { status: Status | undefined }): ReactNode {
  const link = usePageLink()
  // Kept from node to node, so that stepping through matches shows the same values of each.
  const [open, setOpen] = useState<Params<'details'>['open']>(SECTIONS)
  const hasActive = status?.active != null
  const details = useRemote(link, 'details', hasActive ? { open } : null, POLL_MS)
  if (!hasActive || !details) return null

  function setPage(path: ValuePath, offset: number | null): void {
    const others = open.filter((each) => JSON.stringify(each.path) !== JSON.stringify(path))
    setOpen(offset === null ? others : [...others, { path, offset }])
  }

  const { handle, readOnlyReason, owners } = details
  return (
    <>
      <DetailsHeader details={details} />
      <div className="details" role="group" aria-label={`Details of ${details.name}`} tabIndex={0}>
        {details.notes.map((note, index) => (
          <p key={index} className="note">
            <Info aria-hidden /> {note}
          </p>
        ))}
        <Problems key={`problems ${handle}`} problems={details.problems} />
        <Values
          key={`values ${handle}`}
          details={details}
          matches={status.queryError || status.isCounting ? null : status.matches}
          onPage={setPage}
        />
        {details.renders && <Renders renders={details.renders} />}
        <History steps={details.history} />
        <Source details={details} />
        {owners && owners.length > 0 && <Owners owners={owners} />}
        {details.ancestors.length > 0 && <Ancestors key={`ancestors ${handle}`} links={details.ancestors} />}
        {details.readers && <Readers key={`readers ${handle}`} readers={details.readers} />}
        <FallbackSwitches details={details} />
        {readOnlyReason && <p className="section muted">{readOnlyReason}</p>}
      </div>
    </>
  )
}
