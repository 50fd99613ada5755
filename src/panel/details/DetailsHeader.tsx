import { Bot, CodeXml, Copy, FileCode, ListTree, Locate, Terminal, Variable, X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { logValue } from './log-value.ts'

export function DetailsHeader({
  details: { handle, name, id, kind, depth, canOwn, isCompiled },
}: {
  details: Details
}): ReactNode {
  const link = usePageLink()
  const { client, run, copy, say, shell, outlining } = link

  async function copySelector(query: string): Promise<void> {
    await copy(query, query)
    if (await client.request('needsSourceNames', { query }))
      say(`Copied ${query}. It has a name from source maps, so a test needs the option sourceNames.`)
  }

  return (
    <div className="details-head">
      <span
        className="clipped"
        data-kind={kind}
        title={`${name}: ${kind}, depth ${depth}`}
        {...outlining({ of: 'node', handle })}
      >
        <span className="name">{name}</span>
        {id !== null && <span className="id"> #{id}</span>}
        <span className="kind">
          {' '}
          {kind}
          {isCompiled && ', compiled'}
        </span>
      </span>
      <IconButton
        icon={Copy}
        label="Copy its selector"
        onClick={() => run('selector', { handle }, copySelector)}
      />
      <IconButton
        icon={Bot}
        label="Copy for an agent"
        onClick={() => run('agentText', { handle }, (text) => copy(text, `what an agent needs of ${name}`))}
      />
      <IconButton
        icon={ListTree}
        label="Make it the root of the view"
        onClick={() => run('setRoot', { handle })}
      />
      {canOwn && (
        <IconButton
          icon={FileCode}
          label="Show only what it wrote"
          onClick={() => run('setRoot', { handle, onlyItsJsx: true })}
        />
      )}
      <IconButton
        icon={Locate}
        label="Scroll the page to it"
        {...outlining({ of: 'node', handle })}
        onClick={() => run('scrollPageTo', { handle })}
      />
      {shell.revealElement && (
        <IconButton
          icon={CodeXml}
          label="Reveal its element"
          onClick={() => void shell.revealElement?.(handle).catch(link.report)}
        />
      )}
      <IconButton
        icon={Terminal}
        label="Log it to the console"
        onClick={() => logValue(link, handle, [], false)}
      />
      <IconButton
        icon={Variable}
        label="Keep it in a console variable"
        onClick={() => logValue(link, handle, [], true)}
      />
      <IconButton
        icon={X}
        label="Close the details"
        keys="Escape, in the tree"
        onClick={({ currentTarget }) => {
          // This button is about to go.
          currentTarget.closest('.panes')?.querySelector<HTMLElement>('[role=tree]')?.focus()
          run('deselect', {})
        }}
      />
    </div>
  )
}
