import { useEffect, useLayoutEffect, useState } from 'react'
import type { Client } from '../../bridge/client.ts'
import type { Reply } from '../../bridge/replies.ts'
import { MAX_ROWS_IN_VIEW } from '../../bridge/requests.ts'
import { usePageLink } from '../page-link.ts'
import { observeSize } from '../panel-window.ts'
import { useRemote } from '../remote.ts'

/** Browsers cap an element's height. Past this many rows, a pixel of scrolling moves more than a pixel of rows. */
const MAX_SLOTS = 300_000

/** Restores the scroll position when the Tree tab is shown again. */
const driftsAtTop = new WeakMap<Client, number>()

export interface RowWindow {
  answer: Reply<'rows'> | undefined
  /** The first visible row, and how many rows fit. Both are fractional. */
  top: number
  visible: number
  width: number
  height: number
  offsetOf(row: number): number
  onScroll: () => void
}

/** Keep it equal to `--row-height` in the styles. */
export function useRowHeight(): number {
  return usePageLink().shell.isTouch ? 30 : 22
}

/** Asks the page for the rows at the scroll position, and scrolls where the page says. */
export function useRowWindow(scroller: HTMLElement | null): RowWindow {
  const link = usePageLink()
  const rowHeight = useRowHeight()
  const [position, setPosition] = useState(() => ({ top: 0, drift: driftsAtTop.get(link.client) ?? 0 }))
  useEffect(() => void driftsAtTop.set(link.client, position.drift - position.top), [link.client, position])
  const [size, setSize] = useState<{ width: number; visible: number } | null>(null)
  useLayoutEffect(() => {
    if (!scroller) return
    return observeSize(scroller, () => {
      const { clientWidth: width, clientHeight, scrollHeight } = scroller
      const visible = Math.min(MAX_ROWS_IN_VIEW, clientHeight / rowHeight)
      // A tree that has shrunk to its few rows will grow again, and must then have the rows at once.
      const hasAll = scrollHeight <= clientHeight
      setSize((before) => {
        const rows = hasAll ? Math.max(visible, before?.visible ?? 0) : visible
        return before?.width === width && before.visible === rows ? before : { width, visible: rows }
      })
    })
  }, [scroller, rowHeight])

  const { visible = 0, width = 0 } = size ?? {}
  const answer = useRemote(link, 'rows', size && { top: position.top, drift: position.drift, visible })
  const { total = 0, drift = position.drift } = answer ?? {}
  const slots = Math.min(total, MAX_SLOTS)
  const rowsPerPixel = (total > slots ? (total - visible) / (slots - visible) : 1) / rowHeight
  const top = position.top + drift - position.drift

  useLayoutEffect(() => {
    if (!scroller || drift === position.drift) return
    scroller.scrollTo({ top: top / rowsPerPixel })
    // oxlint-disable-next-line react/set-state-in-effect -- it records that the DOM has been scrolled
    setPosition({ top, drift })
  }, [scroller, drift, position.drift, top, rowsPerPixel])

  return {
    answer,
    top,
    visible,
    width,
    height: slots * rowHeight,
    offsetOf: (row) => Math.round(top / rowsPerPixel + (row - top) * rowHeight),
    onScroll() {
      const scrolled = scroller!.scrollTop
      setPosition((before) =>
        Math.abs(before.top / rowsPerPixel - scrolled) < 1
          ? before
          : { ...before, top: scrolled * rowsPerPixel },
      )
    },
  }
}
