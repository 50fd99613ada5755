import { clip } from '../../core/clip.ts'
import { guarded } from '../../fiber/guarded.ts'
import type { Item } from '../../fiber/item.ts'
import { nameOf } from '../../fiber/components/names.ts'
import { shownIdOf } from '../../fiber/tree/generated-ids.ts'
import { documentsAround, listen } from './iframes.ts'
import { boxesOf, type Box } from './rects.ts'
import type { DrawingLayers } from './drawing-layer.ts'
import { viewportOf } from './window-size.ts'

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
  private readonly layers: DrawingLayers
  /** A function, so that no node is held. */
  private source: (() => readonly Item[]) | null = null
  private marks: HTMLElement[] = []
  private frame = 0
  private followed: Window[] = []

  constructor(layers: DrawingLayers) {
    this.layers = layers
  }

  show(source: (() => readonly Item[]) | null): void {
    this.source = source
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
    const boxes: Box[] = []
    for (const item of items.slice(0, MAX_MEASURED)) {
      if (boxes.length < MAX_BOXES) boxes.push(...boxesOf(item).slice(0, MAX_BOXES))
    }
    this.layers.raise(boxes.map(({ drawnOn }) => drawnOn))
    this.marks = boxes.map(({ rect, drawnOn }) => this.layers.on(drawnOn).draw('outline', rect, BOX_STYLE))
    if (items.length === 1 && boxes[0]) this.marks.push(this.label(items[0]!, boxes[0]))
    this.follow(boxes)
  }

  /** Listens in each window that has held a box, as one that has scrolled out of sight may come back. */
  private follow(boxes: readonly Box[]): void {
    const documents = boxes.flatMap(({ node }) => documentsAround(node.ownerDocument!))
    const views = new Set([window, ...this.followed, ...documents.flatMap((each) => each.defaultView ?? [])])
    for (const view of views) {
      for (const type of ['scroll', 'resize'])
        listen(view, this.source !== null, type, this.refresh, { capture: true })
    }
    this.followed = this.source ? [...views] : []
  }

  private label(item: Item, { rect, drawnOn, size: { width, height } }: Box): HTMLElement {
    const { left, top, bottom } = rect
    const viewport = viewportOf(drawnOn.defaultView!)
    const above = top - LABEL_HEIGHT - 4
    const y = above >= 0 ? above : bottom + LABEL_HEIGHT + 4 < viewport.height ? bottom + 4 : 4
    const label = this.layers.on(drawnOn).draw('label', new DOMRect(0, y, 0, LABEL_HEIGHT), LABEL_STYLE)
    const id = shownIdOf(item)
    label.textContent = `${clip(nameOf(item) + (id === undefined ? '' : `#${id}`), 80)}  ${Math.round(width)} × ${Math.round(height)}`
    label.style.left = `${Math.max(4, Math.min(left, viewport.width - label.offsetWidth - 4))}px`
    return label
  }
}
