import type { ReactNode } from 'react'
import type { NodeLink } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'

/** A node's name, which selects it. It is plain text if the node is gone. */
export function NodeButton({ link: { handle, name } }: { link: NodeLink }): ReactNode {
  const { run, outlining } = usePageLink()
  if (handle === null) return <span className="name">{name}</span>
  return (
    <button
      type="button"
      className="link name"
      {...outlining({ of: 'node', handle })}
      onClick={({ currentTarget }) => {
        // This button is about to go.
        currentTarget.closest<HTMLElement>('.details')?.focus()
        run('select', { handle, mode: 'only' })
      }}
    >
      {name}
    </button>
  )
}
