import { UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'
import { topModal, topPopover } from './top-layer.ts'
import { unzoom } from './window-size.ts'

const HOST_STYLE = 'all:initial!important;display:contents!important'
// One below the highest z-index, which is the overlay's.
const SURFACE_STYLE =
  'all:initial;position:fixed;inset:0;z-index:2147483646;overflow:hidden;direction:ltr;pointer-events:none;cursor:crosshair'

/** A transparent layer over a window, for outlines and the picker. It is added to the page on first use. */
export class DrawingLayer {
  readonly document: Document
  readonly host: HTMLElement
  readonly surface: HTMLElement
  private dockObserver: ResizeObserver | undefined

  constructor(drawnOn: Document) {
    this.document = drawnOn
    this.host = drawnOn.createElement('div')
    this.surface = drawnOn.createElement('div')
    this.host.setAttribute(UI_ATTRIBUTE, 'stage')
    this.host.setAttribute('aria-hidden', 'true')
    this.host.style.cssText = HOST_STYLE
    this.surface.style.cssText = SURFACE_STYLE
    this.surface.popover = 'manual'
    this.host.attachShadow({ mode: 'open' }).append(this.surface)
  }

  /** Puts it above all of the app, in the top layer, where no transform of the page's moves it. */
  raise(): void {
    const { document, host, surface } = this
    const parent = topPopover(document) ?? topModal(document) ?? document.body ?? document.documentElement
    if (host.parentNode !== parent) parent.append(host)
    if (!surface.togglePopover) return
    // The last to enter the top layer is on top.
    surface.togglePopover(false)
    surface.togglePopover(true)
    unzoom(surface)
    this.clipAroundDock()
  }

  remove(): void {
    this.dockObserver?.disconnect()
    this.host.remove()
  }

  /** A positioned box. Styles go through the CSSOM, which a strict CSP allows. */
  draw(kind: string, { left, top, width, height }: DOMRect, style: string): HTMLElement {
    const box = this.document.createElement('div')
    box.dataset.fiberscopeMark = kind
    box.style.cssText = `position:absolute;box-sizing:border-box;pointer-events:none;left:${left}px;top:${top}px;width:${width}px;height:${height}px;${style}`
    return this.surface.appendChild(box)
  }

  /** Leaves out the docked overlay, for both painting and hit testing. On a phone the dock shrinks during a pick. */
  private clipAroundDock(): void {
    const overlay = this.document.querySelector(`[${UI_ATTRIBUTE}=overlay]`)
    const dock = overlay?.shadowRoot?.querySelector<HTMLElement>('.dock')
    const { style } = this.surface
    this.dockObserver?.disconnect()
    if (!dock) return void (style.clipPath = '')
    const clip = (): void => {
      const { width, height } = dock.getBoundingClientRect()
      style.clipPath = dock.dataset.side === 'right' ? `inset(0 ${width}px 0 0)` : `inset(0 0 ${height}px 0)`
    }
    clip()
    this.dockObserver = new ResizeObserver(clip)
    this.dockObserver.observe(dock)
  }
}

/** A layer for each window that has been drawn on. */
export class DrawingLayers {
  private readonly layers = new WeakMap<Document, DrawingLayer>()
  /** Weakly, so that a window which the app has closed can go. */
  private readonly made: WeakRef<DrawingLayer>[] = []

  on(drawnOn: Document): DrawingLayer {
    if (!this.layers.has(drawnOn)) {
      const layer = new DrawingLayer(drawnOn)
      this.layers.set(drawnOn, layer)
      this.made.push(new WeakRef(layer))
    }
    return this.layers.get(drawnOn)!
  }

  /** Raises the layer of each of these documents, once. */
  raise(documents: readonly Document[]): void {
    for (const each of new Set(documents)) this.on(each).raise()
  }

  remove(): void {
    for (const layer of this.made) layer.deref()?.remove()
  }
}
