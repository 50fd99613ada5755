import { Redo2, Undo2 } from 'lucide-react'
import {
  useEffect,
  useId,
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
} from 'react'
import type { Status } from '../bridge/replies.ts'
import { DetailsPane } from './details/DetailsPane.tsx'
import { usePageLink } from './page-link.ts'
import { observeSize } from './panel-window.ts'
import { RulesPane } from './rule-list/RulesPane.tsx'
import { useDoubleClickWait } from './use-double-click-wait.ts'
import { IconButton } from './widgets/IconButton.tsx'
import { Splitter } from './widgets/Splitter.tsx'
import { TabList, TabPanel } from './widgets/Tabs.tsx'

const SIDE_BY_SIDE_WIDTH = 680
const DEFAULT_SHARE = 0.5

interface Props {
  hasTools: boolean
  status: Status | undefined
  /** The part that the details take, once the user has dragged the divider. */
  chosenShare: number | null
  onShareChange: (share: number) => void
  /** Whether the main view is a list that may need less than its share. */
  fitsContent: boolean
  /** The tree, the types or the renders. */
  children: ReactNode
}

/** The main view, and beside or below it the details or the rules. */
export function Panes({
  hasTools,
  status,
  chosenShare,
  onShareChange,
  fitsContent,
  children,
}: Props): ReactNode {
  const { client, run } = usePageLink()
  const id = useId()
  const [side, setSide] = useState<'Details' | 'Rules'>('Details')
  const [isWide, setIsWide] = useState(false)
  const holder = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => {
    const element = holder.current!
    return observeSize(element, () => setIsWide(element.clientWidth >= SIDE_BY_SIDE_WIDTH))
  }, [])
  useEffect(() => client.on('picked', () => setSide('Details')), [client])

  const share = chosenShare ?? DEFAULT_SHARE
  const hasSelection = status?.active != null
  const [isWaiting, onPointerDown] = useDoubleClickWait(hasSelection, holder, isWide, share)
  const isSideOpen = side !== 'Details' || (hasSelection && !isWaiting)

  return (
    <div
      className="panes"
      ref={holder}
      data-side={!isSideOpen ? 'shut' : isWide ? 'beside' : 'below'}
      data-waiting={isWaiting || undefined}
      data-fits={fitsContent || undefined}
      data-by-need={chosenShare === null || undefined}
      style={{ '--side-share': share } as CSSProperties}
      onPointerDown={onPointerDown}
    >
      <div className="pane main">{children}</div>
      <Splitter
        label="Size of the details"
        isVertical={isWide}
        value={share}
        limits={[0.1, 0.9]}
        valueAt={(x, y) => {
          const { right, bottom, width, height } = holder.current!.getBoundingClientRect()
          return isWide ? (right - x) / width : (bottom - y) / height
        }}
        onChange={onShareChange}
      />
      <div className="pane side">
        <div className="bar">
          <TabList
            id={id}
            label="Details and rules"
            names={['Details', 'Rules']}
            badges={{ Rules: status?.rules }}
            current={side}
            onChange={setSide}
          />
          {hasTools && !isSideOpen && (
            <span className="clipped muted">Select a component, or pick one on the page.</span>
          )}
          {hasTools && (status?.canUndo || status?.canRedo) && (
            <>
              <IconButton
                icon={Undo2}
                label="Undo"
                keys="Ctrl+Z"
                isOff={!status.canUndo}
                onClick={() => run('history', { action: 'undo' })}
              />
              <IconButton
                icon={Redo2}
                label="Redo"
                keys="Ctrl+Shift+Z"
                isOff={!status.canRedo}
                onClick={() => run('history', { action: 'redo' })}
              />
            </>
          )}
        </div>
        <TabPanel id={id} current={side}>
          {side === 'Details' ? <DetailsPane status={status} /> : <RulesPane />}
        </TabPanel>
      </div>
    </div>
  )
}
