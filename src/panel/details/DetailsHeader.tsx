import { Bot, CodeXml, Copy, FileCode, ListTree, Locate, Terminal, Variable, X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Details } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { Menu, MenuItem } from '../widgets/Menu.tsx'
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
      <button type="button" className="text-button" onClick={() => run('selector', { handle }, copySelector)}>
        <Copy aria-hidden /> Copy selector
      </button>
      {shell.revealElement ? (
        <button
          type="button"
          className="text-button"
          title="Show its element in the browser's inspector"
          onClick={() => void shell.revealElement?.(handle).catch(link.report)}
        >
          <CodeXml aria-hidden /> Reveal
        </button>
      ) : null}
      <Menu label="More actions">
        <MenuItem
          icon={Locate}
          {...outlining({ of: 'node', handle })}
          onClick={() => run('scrollPageTo', { handle })}
        >
          Scroll the page to it
        </MenuItem>
        <MenuItem icon={ListTree} onClick={() => run('setRoot', { handle })}>
          Make it the root of the view
        </MenuItem>
        {canOwn && (
          <MenuItem icon={FileCode} onClick={() => run('setRoot', { handle, onlyItsJsx: true })}>
            Show only its own JSX
          </MenuItem>
        )}
        <MenuItem
          icon={Bot}
          onClick={() => run('agentText', { handle }, (text) => copy(text, `what an agent needs of ${name}`))}
        >
          Copy for an agent
        </MenuItem>
        <MenuItem icon={Terminal} onClick={() => logValue(link, handle, [], false)}>
          Log it to the console
        </MenuItem>
        <MenuItem icon={Variable} onClick={() => logValue(link, handle, [], true)}>
          Keep it in a console variable
        </MenuItem>
      </Menu>
      <IconButton
        icon={X}
        label="Close the details"
        keys="Escape, in the tree"
        onClick={() => run('deselect', {})}
      />
    </div>
  )
}
