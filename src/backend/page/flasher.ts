import { firstHostsOf } from '../../fiber/dom/first-hosts.ts'
import { domOf } from '../../fiber/dom/host-nodes.ts'
import { guarded } from '../../fiber/guarded.ts'
import type { Item } from '../../fiber/item.ts'
import { isInViewport } from './rects.ts'
import type { Stage } from './stage.ts'

const FLASH_MS = 600
const MAX_MEASURED = 2000
const MAX_FLASHES = 300
const HOSTS_OF_EACH = 20

/** Flashes the DOM of components as they render. */
export class Flasher {
  isOn = false

  private readonly stage: Stage
  private readonly waiting = new Set<Element>()
  private readonly lit = new Map<Element, HTMLElement>()

  constructor(stage: Stage) {
    this.stage = stage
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
    const measured = [...this.waiting].map((element) => [element, element.getBoundingClientRect()] as const)
    this.waiting.clear()
    if (!this.isOn) return
    if (!this.stage.host.isConnected || this.lit.size === 0) this.stage.raise()
    for (const [element, rect] of measured.filter(([, each]) => isInViewport(each)).slice(0, MAX_FLASHES)) {
      this.lit.get(element)?.remove()
      const box = this.stage.draw('flash', rect, 'border:2px solid #10b981;border-radius:2px;opacity:0')
      box.animate({ opacity: [1, 1, 0] }, FLASH_MS)
      this.lit.set(element, box)
      setTimeout(() => {
        box.remove()
        if (this.lit.get(element) === box) this.lit.delete(element)
      }, FLASH_MS)
    }
  }
}
