import { firstHostsOf } from '../../fiber/dom/first-hosts.ts'
import { domOf } from '../../fiber/dom/host-nodes.ts'
import { guarded } from '../../fiber/guarded.ts'
import type { Item } from '../../fiber/item.ts'
import { boxOf } from './rects.ts'
import type { Stages } from './stage.ts'

const FLASH_MS = 600
const MAX_MEASURED = 2000
const MAX_FLASHES = 300
const HOSTS_OF_EACH = 20

/** Flashes the DOM of components as they render. */
export class Flasher {
  isOn = false

  private readonly stages: Stages
  private readonly waiting = new Set<Element>()
  private readonly lit = new Map<Node, HTMLElement>()

  constructor(stages: Stages) {
    this.stages = stages
  }

  note(rendered: readonly Item[]): void {
    if (!this.isOn) return
    const isScheduled = this.waiting.size > 0
    for (const item of rendered) {
      if (this.waiting.size >= MAX_MEASURED) break
      for (const host of firstHostsOf(item, HOSTS_OF_EACH)) {
        const node = domOf(host)
        if (node?.nodeType === 1) this.waiting.add(node as Element)
      }
    }
    // Measuring inside the commit would force a layout on the app.
    if (!isScheduled && this.waiting.size > 0) setTimeout(() => guarded(() => this.flash()), 16)
  }

  private flash(): void {
    const boxes = [...this.waiting].flatMap((element) => boxOf(element) ?? []).slice(0, MAX_FLASHES)
    this.waiting.clear()
    if (!this.isOn) return
    this.stages.raise(boxes.map(({ drawnOn }) => drawnOn))
    for (const { node: element, rect, drawnOn } of boxes) {
      this.lit.get(element)?.remove()
      const box = this.stages
        .on(drawnOn)
        .draw('flash', rect, 'border:2px solid #10b981;border-radius:2px;opacity:0')
      box.animate({ opacity: [1, 1, 0] }, FLASH_MS)
      this.lit.set(element, box)
      setTimeout(() => {
        box.remove()
        if (this.lit.get(element) === box) this.lit.delete(element)
      }, FLASH_MS)
    }
  }
}
