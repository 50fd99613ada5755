import { domOf, firstHostsOf } from '../../fiber/dom/host-nodes.ts'
import { guarded } from '../../fiber/guarded.ts'
import type { Item } from '../../fiber/item.ts'
import { boxOf } from './rects.ts'
import type { DrawingLayers } from './drawing-layer.ts'

const FLASH_MS = 600
const MAX_MEASURED = 2000
const MAX_FLASHES = 300
const MAX_HOSTS_PER_COMPONENT = 20

/** Flashes the DOM of components as they render. */
export class Flasher {
  isOn = false

  private readonly layers: DrawingLayers
  private readonly pending = new Set<Element>()
  private readonly flashing = new Map<Node, HTMLElement>()

  constructor(layers: DrawingLayers) {
    this.layers = layers
  }

  add(rendered: readonly Item[]): void {
    if (!this.isOn) return
    const isScheduled = this.pending.size > 0
    for (const item of rendered) {
      if (this.pending.size >= MAX_MEASURED) break
      for (const host of firstHostsOf(item, MAX_HOSTS_PER_COMPONENT)) {
        const node = domOf(host)
        if (node?.nodeType === 1) this.pending.add(node as Element)
      }
    }
    // Measuring inside the commit would force a layout on the app.
    if (!isScheduled && this.pending.size > 0) setTimeout(() => guarded(() => this.flash()), 16)
  }

  private flash(): void {
    const boxes = [...this.pending].flatMap((element) => boxOf(element) ?? []).slice(0, MAX_FLASHES)
    this.pending.clear()
    if (!this.isOn) return
    this.layers.raise(boxes.map(({ drawnOn }) => drawnOn))
    for (const { node: element, rect, drawnOn } of boxes) {
      this.flashing.get(element)?.remove()
      const box = this.layers
        .on(drawnOn)
        .draw('flash', rect, 'border:2px solid #10b981;border-radius:2px;opacity:0')
      box.animate({ opacity: [1, 1, 0] }, FLASH_MS)
      this.flashing.set(element, box)
      setTimeout(() => {
        box.remove()
        if (this.flashing.get(element) === box) this.flashing.delete(element)
      }, FLASH_MS)
    }
  }
}
