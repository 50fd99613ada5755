import { UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'
import { topModal } from './top-modal.ts'

const HOST_STYLE = 'all:initial!important;display:contents!important'
// One below the highest z-index, which is the overlay's.
const SURFACE_STYLE =
  'all:initial;position:fixed;inset:0;z-index:2147483646;overflow:hidden;direction:ltr;pointer-events:none;cursor:crosshair'

/** A clear sheet over the page to draw on. It enters the page when first used. */
export class Stage {
  readonly host = document.createElement('div')
  readonly surface = document.createElement('div')

  constructor() {
    this.host.setAttribute(UI_ATTRIBUTE, 'stage')
    this.host.setAttribute('aria-hidden', 'true')
    this.host.style.cssText = HOST_STYLE
    this.surface.style.cssText = SURFACE_STYLE
    this.surface.popover = 'manual'
    this.host.attachShadow({ mode: 'open' }).append(this.surface)
  }

  /** Puts it above all of the app. It takes the top layer only if it must, as there it covers the overlay too. */
  raise(): void {
    const modal = topModal()
    const parent = modal ?? document.body ?? document.documentElement
    if (this.host.parentNode !== parent) parent.append(this.host)
    if (!this.surface.togglePopover) return
    this.surface.togglePopover(false)
    this.surface.togglePopover(modal !== null || document.querySelector('[popover]:popover-open') !== null)
  }

  /** A positioned box. Styles go through the CSSOM, which a strict CSP allows. */
  draw(layer: string, { left, top, width, height }: DOMRect, style: string): HTMLElement {
    const box = document.createElement('div')
    box.dataset.fiberscopeMark = layer
    box.style.cssText = `position:absolute;box-sizing:border-box;pointer-events:none;left:${left}px;top:${top}px;width:${width}px;height:${height}px;${style}`
    return this.surface.appendChild(box)
  }
}
