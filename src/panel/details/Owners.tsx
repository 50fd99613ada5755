import { useState, type ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import { MoreToggle } from './MoreToggle.tsx'
import { NodeButton } from './NodeButton.tsx'
import { Stack } from './Stack.tsx'

export function Owners({ owners }: { owners: NonNullable<Details['owners']> }): ReactNode {
  const [isOpen, setIsOpen] = useState(false)
  return (
    <div className="section places" role="group" aria-label="Rendered by">
      <p>
        <span className="section-title">Rendered by</span>{' '}
        {!isOpen && <NodeButton link={owners.find(({ isLibrary }) => !isLibrary) ?? owners[0]!} />}
        <MoreToggle label="All owners" isOpen={isOpen} onChange={setIsOpen} />
      </p>
      {isOpen && (
        <Stack
          key={owners[0]!.handle}
          label="Rendered by"
          entries={owners.map((owner) => ({ ...owner, name: <NodeButton link={owner} /> }))}
        />
      )}
    </div>
  )
}
