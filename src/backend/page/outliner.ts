import { guarded } from '../../fiber/guarded.ts'
import { idsOf } from '../../fiber/tree/adapter.ts'
import type { Item } from '../../fiber/item.ts'
import { nameOf } from '../../fiber/components/names.ts'
import { clip } from '../clip.ts'
import { isInViewport, rectsOf } from './rects.ts'
import type { Stage } from './stage.ts'

const MAX_BOXES = 300
/** With more nodes than this, those further on are not measured. */
const MAX_MEASURED = 20_000
const LABEL_HEIGHT = 22
const BOX_STYLE = 'background:#3b82f629;border:1px solid #2563eb'
const LABEL_STYLE =
  'width:max-content;max-width:96vw;overflow:hidden;white-space:pre;padding:0 7px;border-radius:4px;' +
  `background:#1c2330;color:#fff;font:12px/${LABEL_HEIGHT}px ui-monospace,Menlo,Consolas,monospace`

/** Outlines nodes on the page, and follows them as it scrolls and updates. */
export class Outliner {
  private readonly stage: Stage
  /** A function, so that no node is held. */
  private source: (() => readonly Item[]) | null = null
  private marks: HTMLElement[] = []
  private frame = 0

  constructor(stage: Stage) {
    this.stage = stage
  }

  show(source: (() => readonly Item[]) | null): void {
    this.source = source
    const listen = source ? addEventListener : removeEventListener
    for (const type of ['scroll', 'resize']) listen(type, this.refresh, true)
    if (source) this.stage.raise()
    this.draw()
  }

  readonly refresh = (): void => {
    if (this.source) this.frame ||= requestAnimationFrame(() => guarded(() => this.draw()))
  }

  private draw(): void {
    cancelAnimationFrame(this.frame)
    this.frame = 0
    for (const mark of this.marks) mark.remove()
    const items = this.source?.() ?? []
    // All is measured before anything is drawn, so that layout runs once.
    const rects: DOMRect[] = []
    for (const item of items.slice(0, MAX_MEASURED)) {
      if (rects.length < MAX_BOXES) rects.push(...rectsOf(item).filter(isInViewport).slice(0, MAX_BOXES))
    }
    this.marks = rects.map((rect) => this.stage.draw('outline', rect, BOX_STYLE))
    if (items.length === 1 && rects[0]) this.marks.push(this.label(items[0]!, rects[0]))
  }

  private label(item: Item, { left, top, bottom, width, height }: DOMRect): HTMLElement {
    const above = top - LABEL_HEIGHT - 4
    const y = above >= 0 ? above : bottom + LABEL_HEIGHT + 4 < innerHeight ? bottom + 4 : 4
    const label = this.stage.draw('label', new DOMRect(0, y, 0, LABEL_HEIGHT), LABEL_STYLE)
    const [id] = idsOf(item)
    label.textContent = `${clip(nameOf(item) + (id === undefined ? '' : `#${id}`), 80)}  ${Math.round(width)} × ${Math.round(height)}`
    label.style.left = `${Math.max(4, Math.min(left, innerWidth - label.offsetWidth - 4))}px`
    return label
  }
}
