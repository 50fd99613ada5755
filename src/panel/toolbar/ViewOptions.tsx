import { SlidersHorizontal } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { usePageLink } from '../page-link.ts'
import { useRemote } from '../remote.ts'
import { QueryErrorLine } from '../search/QueryErrorLine.tsx'
import type { ChangeSettings, Settings } from '../settings.ts'
import { SourceMaps } from '../source-maps/SourceMaps.tsx'
import { Flyout } from '../widgets/Flyout.tsx'
import { Switch } from '../widgets/Switch.tsx'
import { TextField } from '../widgets/TextField.tsx'
import { ExportButtons } from './ExportButtons.tsx'

interface Props {
  settings: Settings
  onChange: ChangeSettings
  status: Status | undefined
}

export function ViewOptions({ settings: { wrappers, listsEveryNode }, onChange, status }: Props): ReactNode {
  const link = usePageLink()
  const { run, shell } = link
  const sources = useRemote(link, 'sources', {})
  const isFlashing = status?.isFlashing === true
  const [depth, setDepth] = useState('')

  function foldTo(text: string): void {
    setDepth(text)
    run('foldToDepth', { depth: /^\d{1,6}$/.test(text) ? Number(text) : null })
  }

  return (
    <>
      <Flyout
        icon={SlidersHorizontal}
        label="View options"
        isMarked={wrappers.trim() !== '' || isFlashing || !!sources?.problems.length}
      >
        <div className="options">
          <Switch isOn={isFlashing} onChange={(isOn) => run('setFlashing', { isOn })}>
            Flash renders on the page
          </Switch>
          <Switch isOn={!listsEveryNode} onChange={(isOn) => onChange({ listsEveryNode: !isOn })}>
            Fold wrappers and small parts
          </Switch>
          <div className="option">
            <span aria-hidden>Filter out</span>
            <TextField
              label="Filter out wrappers"
              placeholder="/^Styled/, :kind(provider)"
              value={wrappers}
              onText={(text) => onChange({ wrappers: text })}
            />
          </div>
          {status?.wrappersError && <QueryErrorLine text={wrappers} error={status.wrappersError} />}
          <div className="option">
            <span aria-hidden>Collapse to</span>
            <TextField
              label="Collapse to depth"
              type="number"
              min={0}
              placeholder="depth"
              value={depth}
              onText={foldTo}
              onEnter={() => foldTo(depth)}
            />
            <button type="button" className="text-button framed" onClick={() => foldTo('')}>
              Expand all
            </button>
          </div>
          <ExportButtons onlyMatches={false} />
          {status?.matches != null && <ExportButtons onlyMatches />}
          {shell.options}
        </div>
        <SourceMaps sources={sources} />
      </Flyout>
      {sources?.activity && (
        <div className="map-progress clipped" role="progressbar" aria-label={sources.activity}>
          {sources.activity}…
        </div>
      )}
    </>
  )
}
