import { useState, type ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import { LineLink } from './LineLink.tsx'
import { MoreToggle } from './MoreToggle.tsx'

const MAX_VIA = 2

/** Where a node is defined, and the JSX that made it. */
export function Source({ details: { source, usedAt, owners } }: { details: Details }): ReactNode {
  const [isOpen, setIsOpen] = useState(false)
  const { builtName, note, file } = source
  // The line that the user looks for is often further out: the one that used their own `Button`, or a library's.
  const via = (owners ?? []).slice(1).flatMap((owner) => (owner.isLibrary ? [] : (owner.source ?? [])))
  if (!builtName && !note && !file && !usedAt) return null
  const titled = (title: string, content: ReactNode): ReactNode => (
    <>
      <span className="section-title">{title}</span> {content}
    </>
  )
  const definition = file && titled('Defined in', <LineLink source={source} />)
  const use = usedAt && titled('Used at', <LineLink source={usedAt} />)
  const built = builtName && titled('Built as', <code>{builtName}</code>)
  const hasMore = via.length > 0 || [definition, use, built].filter(Boolean).length > 1
  return (
    <div className="section places" role="group" aria-label="Source">
      {(file ?? usedAt ?? builtName) && (
        <p>
          {definition || use || built} {!isOpen && definition && use}
          {hasMore && <MoreToggle label="All locations" isOpen={isOpen} onChange={setIsOpen} />}
        </p>
      )}
      {isOpen && definition && use && <p>{use}</p>}
      {isOpen && via.length > 0 && (
        <p>
          <span className="section-title">Through</span>
          {via.slice(0, MAX_VIA).map((line, index) => (
            <LineLink key={index} source={line} isInStack />
          ))}
        </p>
      )}
      {isOpen && built && (definition || use) && <p>{built}</p>}
      {note && <div className="muted">{note}</div>}
    </div>
  )
}
