import type { ReactNode } from 'react'
import type { Frame } from '../tab/tab-watcher.ts'

interface Props {
  /** All of the tab's. Those with React are offered. */
  frames: readonly Frame[]
  current: Frame
  onChoose: (frame: Frame) => void
}

/** The address comes first: the page writes its own title, and could pose as another frame with it. */
function labelOf({ isTop, url, title }: Frame, topOrigin: string | undefined): string {
  const shortUrl = topOrigin && url.startsWith(`${topOrigin}/`) ? url.slice(topOrigin.length) : url
  const address = shortUrl.replace(/^https?:\/\/|[?#].*/gs, '').slice(0, 80)
  return isTop ? 'Top frame' : title ? `${address} (${title})` : address
}

export function FrameChooser({ frames, current, onChoose }: Props): ReactNode {
  const topOrigin = frames.find(({ isTop }) => isTop)?.origin
  const ordered = frames.filter(({ react }) => react).toSorted((a, b) => Number(b.isTop) - Number(a.isTop))
  return (
    <select
      className="field frame-chooser"
      aria-label="Frame"
      title={`The frame to inspect: ${current.url.slice(0, 500)}`}
      value={current.documentId}
      onChange={({ target }) => onChoose(ordered[target.selectedIndex]!)}
    >
      {ordered.map((frame) => (
        <option key={frame.documentId} value={frame.documentId}>
          {labelOf(frame, topOrigin)}
        </option>
      ))}
    </select>
  )
}
