import { SquareDashedMousePointer, TriangleAlert } from 'lucide-react'
import type { ReactNode, Ref } from 'react'
import type { Status } from '../../bridge/replies.ts'
import { MissedHydration } from '../details/Mismatch.tsx'
import { usePageLink } from '../page-link.ts'
import { SearchBox } from '../search/SearchBox.tsx'
import type { ChangeSettings, Settings } from '../settings.ts'
import { IconButton } from '../widgets/IconButton.tsx'
import { ProblemCounters } from './ProblemCounters.tsx'
import { TreeTools, type MainTab } from './TreeTools.tsx'
import { ViewOptions } from './ViewOptions.tsx'

interface Props {
  text: string
  status: Status | undefined
  settings: Settings
  onChange: ChangeSettings
  hasTools: boolean
  tab: MainTab
  tabs: ReactNode
  slotRef: Ref<HTMLDivElement>
}

/** The panel's two rows of controls, which are one in a wide panel. */
export function Toolbar({
  text,
  status,
  settings,
  onChange,
  hasTools,
  tab,
  tabs,
  slotRef,
}: Props): ReactNode {
  const { run, shell } = usePageLink()
  const isPicking = status?.isPicking === true
  return (
    <>
      <div className="head" data-picking={isPicking || undefined}>
        {hasTools ? (
          <IconButton
            icon={SquareDashedMousePointer}
            label="Pick a component on the page"
            keys="Alt+P. Click with Alt or Ctrl to open its line"
            isPressed={isPicking}
            onClick={() => run('setPicking', { isOn: !isPicking })}
          />
        ) : (
          <span className="icon-button" />
        )}
        <SearchBox text={text} status={status} />
        {hasTools && (
          <div className="view-tools">
            <ProblemCounters status={status} />
            {status?.hydration.isMissed && <MissedHydration />}
            <ViewOptions settings={settings} onChange={onChange} status={status} />
            {shell.toolbar}
          </div>
        )}
        <div className="bar views">
          {tabs}
          <div className="slot" ref={slotRef} />
          {isPicking ? (
            <span className="clipped muted">
              {shell.isTouch
                ? 'Tap anything on the page to select it.'
                : 'Click to select. Alt+click opens its line.'}
            </span>
          ) : (
            hasTools && <TreeTools status={status} settings={settings} onChange={onChange} tab={tab} />
          )}
        </div>
      </div>
      {status?.storageProblem && (
        <p className="warning" role="alert">
          <TriangleAlert aria-hidden /> {status.storageProblem}
        </p>
      )}
    </>
  )
}
