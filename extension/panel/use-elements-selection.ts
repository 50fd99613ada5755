import { useEffect, useState } from 'react'
import type { Client } from '../../src/bridge/client.ts'
import type { Frame, TabWatcher } from '../tab/tab-watcher.ts'
import { adoptSelection, frameOfSelection } from './elements-panel.ts'

/** Selects the component of the element that is selected in the browser's inspector, switching to its frame if needed. */
export function useElementsSelection(
  watcher: TabWatcher,
  current: { frame: Frame; client: Client } | null,
  goTo: (frame: Frame) => void,
): void {
  const [wanted, setWanted] = useState<Frame | null>(null)
  const [hasConnected, setHasConnected] = useState(false)
  if (current && !hasConnected) setHasConnected(true)

  useEffect(() => {
    if (!hasConnected) return undefined
    async function follow(): Promise<void> {
      const frame = await frameOfSelection(watcher.read().frames.filter(({ react }) => react))
      if (!frame) return
      goTo(frame)
      setWanted(frame)
    }
    const onChange = (): void => void follow()
    // The user may have chosen an element before this panel was first shown.
    onChange()
    const { onSelectionChanged } = chrome.devtools.panels.elements
    onSelectionChanged.addListener(onChange)
    return () => onSelectionChanged.removeListener(onChange)
  }, [watcher, goTo, hasConnected])

  const client = wanted && current?.frame.connection === wanted.connection ? current.client : null
  useEffect(() => {
    if (!wanted || !client) return
    // Once this is answered the page has the panel's filters, which decide what is selected.
    client
      .request('status', {})
      .then(() => adoptSelection(wanted, watcher.viewerId))
      .catch(() => {})
      .finally(() => setWanted((latest) => (latest === wanted ? null : latest)))
  }, [watcher, wanted, client])
}
