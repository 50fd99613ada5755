import { Redo2, TriangleAlert, Undo2 } from 'lucide-react'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import type { Status } from '../bridge/replies.ts'
import { DetailsPane } from './details/DetailsPane.tsx'
import { HydrationNote } from './details/Mismatch.tsx'
import { ProblemsWithoutNode } from './details/Problems.tsx'
import { usePageLink } from './page-link.ts'
import { RendersView } from './recording/RendersView.tsx'
import { useRecordingState } from './recording/use-recording-state.ts'
import { RulesPane } from './rule-list/RulesPane.tsx'
import type { ChangeSettings, Settings } from './settings.ts'
import { TreeTools } from './toolbar/TreeTools.tsx'
import { Tree } from './tree/Tree.tsx'
import { TypesView } from './types/TypesView.tsx'
import { useSideOpen } from './use-side-open.ts'
import { IconButton } from './widgets/IconButton.tsx'
import { Splitter } from './widgets/Splitter.tsx'
import { Tabs } from './widgets/Tabs.tsx'

const SIDE_BY_SIDE_WIDTH = 680

interface Props {
  /** The panel's, whose width decides the first layout. */
  element: HTMLElement
  hasTools: boolean
  status: Status | undefined
  settings: Settings
  onChange: ChangeSettings
}

/** The tree, the types or the renders, and beside or below them the details or the rules. */
export function Panes({ element, hasTools, status, settings, onChange }: Props): ReactNode {
  const { client, run } = usePageLink()
  const [main, setMain] = useState<'Tree' | 'Types' | 'Renders'>('Tree')
  const recording = useRecordingState(() => setMain('Renders'))
  const [side, setSide] = useState<'Details' | 'Rules'>('Details')
  const [isWide, setIsWide] = useState(() => element.clientWidth >= SIDE_BY_SIDE_WIDTH)
  const holder = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const observer = new ResizeObserver(([entry]) =>
      setIsWide(entry!.contentRect.width >= SIDE_BY_SIDE_WIDTH),
    )
    observer.observe(holder.current!)
    return () => observer.disconnect()
  }, [])

  useEffect(
    () =>
      client.on('picked', () => {
        setMain('Tree')
        setSide('Details')
      }),
    [client],
  )

  const { sideShare } = settings
  const [isSideOpen, onPointerDown] = useSideOpen(
    side !== 'Details' || status?.active != null,
    holder,
    isWide,
    sideShare,
  )
  const mainTools = <TreeTools status={status} settings={settings} onChange={onChange} tab={main} />
  const sideTools = (
    <>
      {!isSideOpen && <span className="clipped muted">Select a component, or pick one on the page.</span>}
      <IconButton
        icon={Undo2}
        label="Undo"
        keys="Ctrl+Z"
        isOff={!status?.canUndo}
        onClick={() => run('history', { action: 'undo' })}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        keys="Ctrl+Shift+Z"
        isOff={!status?.canRedo}
        onClick={() => run('history', { action: 'redo' })}
      />
    </>
  )

  return (
    <>
      {status?.storageProblem && (
        <p className="warning" role="alert">
          <TriangleAlert aria-hidden /> {status.storageProblem}
        </p>
      )}
      <div
        className={!isSideOpen ? 'panes side-shut' : isWide ? 'panes wide' : 'panes'}
        ref={holder}
        onPointerDown={onPointerDown}
      >
        <Tabs
          label="Views of the app"
          names={['Tree', 'Types', 'Renders']}
          live={recording?.state === 'recording' ? 'Renders' : undefined}
          current={main}
          onChange={setMain}
          tools={hasTools && mainTools}
          share={isSideOpen ? 1 - sideShare : 1}
        >
          {main === 'Tree' && status && <HydrationNote hydration={status.hydration} />}
          {main === 'Tree' && <ProblemsWithoutNode status={status} />}
          {main === 'Tree' && <Tree status={status} />}
          {main === 'Types' && <TypesView onSearch={() => setMain('Tree')} />}
          {main === 'Renders' && <RendersView recording={recording} />}
        </Tabs>
        <Splitter
          label="Size of the details"
          isVertical={isWide}
          value={sideShare}
          limits={[0.1, 0.9]}
          valueAt={(x, y) => {
            const { right, bottom, width, height } = holder.current!.getBoundingClientRect()
            return isWide ? (right - x) / width : (bottom - y) / height
          }}
          onChange={(share) => onChange({ sideShare: share })}
        />
        <Tabs
          label="Details and rules"
          names={['Details', 'Rules']}
          badges={{ Rules: status?.rules }}
          current={side}
          onChange={setSide}
          tools={hasTools && sideTools}
          share={isSideOpen ? sideShare : 0}
        >
          {side === 'Details' ? <DetailsPane status={status} /> : <RulesPane />}
        </Tabs>
      </div>
    </>
  )
}
