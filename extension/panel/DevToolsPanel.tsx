import {
  useCallback,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  useSyncExternalStore,
  type ReactNode,
} from 'react'
import { MAX_QUERY_LENGTH } from '../../src/core/parse.ts'
import { Panel, type PanelHandle } from '../../src/panel/Panel.tsx'
import type { Shell } from '../../src/panel/shell.ts'
import type { TabWatcher } from '../tab/tab-watcher.ts'
import { chooseFrame, type FrameChoice } from './choose-frame.ts'
import { revealElement } from './elements-panel.ts'
import { FrameChooser } from './FrameChooser.tsx'
import { KeepSwitch } from './KeepSwitch.tsx'
import { openSource } from './open-source.ts'
import { Placeholder } from './Placeholder.tsx'
import { useClient } from './use-client.ts'
import { useElementsSelection } from './use-elements-selection.ts'
import { useTheme } from './use-theme.ts'

/** The panel, with all that DevTools adds to it. */
export function DevToolsPanel({ watcher }: { watcher: TabWatcher }): ReactNode {
  const tab = useSyncExternalStore(watcher.subscribe, watcher.read)
  const [choice, setChoice] = useState<FrameChoice | null>(null)
  const frame = chooseFrame(tab.frames, choice)
  const client = useClient(frame?.connection)
  const theme = useTheme()
  useElementsSelection(watcher, frame && client ? { frame, client } : null, setChoice)

  const panel = useRef<PanelHandle>(null)
  useLayoutEffect(() => void watcher.savedQuery.then((query) => panel.current?.search(query)), [watcher])
  const saveQuery = useCallback(
    (query: string) => watcher.saveQuery(query.length > MAX_QUERY_LENGTH ? '' : query),
    [watcher],
  )

  const shell = useMemo((): Shell => {
    if (!frame) return { theme }
    const withReact = tab.frames.filter(({ react }) => react)
    return {
      theme,
      toolbar: (withReact.length > 1 || !frame.isTop) && (
        <FrameChooser frames={tab.frames} current={frame} onChoose={setChoice} />
      ),
      rulesFooter: <KeepSwitch frame={frame} />,
      revealElement: (handle) => revealElement(frame, watcher.viewerId, handle),
      openSource,
    }
  }, [watcher, theme, frame, tab.frames])

  return (
    <Panel
      ref={panel}
      client={client}
      shell={shell}
      placeholder={<Placeholder tab={tab} />}
      onQueryChange={saveQuery}
    />
  )
}
