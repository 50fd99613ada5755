import { UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'
import { guarded } from '../../fiber/guarded.ts'
import { elementAt, scrollAround } from './element-at.ts'
import { appDocuments, listen } from './iframes.ts'
import type { DrawingLayer, DrawingLayers } from './drawing-layer.ts'

const EVENTS = (
  'pointermove pointerdown pointerup pointerover pointerout mousemove mousedown mouseup mouseover mouseout ' +
  'touchstart touchend click dblclick auxclick contextmenu wheel keydown'
).split(' ')
/** After a pick, further clicks this soon and this near belong to the same double click. */
const DOUBLE_CLICK_MS = 500
const DOUBLE_CLICK_PIXELS = 8

export interface PickerListener {
  point(element: Element | null): void
  /** Null if the user gave up. */
  finish(element: Element | null, hasModifier: boolean): void
}

/**
 * Lets the user point at the page. The layer takes the pointer, so that disabled controls and iframes
 * cannot swallow it and no element of the app is ever an event's target.
 */
export class Picker {
  isOn = false

  private readonly layers: DrawingLayers
  /** One in each of the app's windows, while it is on. */
  private capturing: DrawingLayer[] = []
  private readonly listener: PickerListener
  /** Set while the layer stays up after a pick. */
  private lastClick: { x: number; y: number; timer: ReturnType<typeof setTimeout> } | undefined

  constructor(layers: DrawingLayers, listener: PickerListener) {
    this.layers = layers
    this.listener = listener
  }

  set(isOn: boolean): void {
    this.isOn = isOn
    clearTimeout(this.lastClick?.timer)
    this.lastClick = undefined
    if (isOn) this.capturing = appDocuments().map((each) => this.layers.on(each))
    for (const layer of this.capturing) {
      const view = layer.document.defaultView
      layer.surface.style.pointerEvents = isOn ? 'auto' : 'none'
      if (!view) continue
      for (const type of EVENTS) listen(view, isOn, type, this.onEvent, { capture: true, passive: false })
      if (isOn) layer.raise()
    }
    if (!isOn) this.capturing = []
  }

  private readonly onEvent = (event: Event): void => guarded(() => this.handle(event))

  private handle(event: Event): void {
    const { type } = event
    const { clientX, clientY, deltaX, deltaY, altKey, ctrlKey, metaKey } = event as WheelEvent
    if (this.lastClick) {
      const distance = Math.hypot(clientX - this.lastClick.x, clientY - this.lastClick.y)
      if (type === 'keydown' || (type === 'pointermove' && distance > DOUBLE_CLICK_PIXELS))
        return this.set(false)
    }
    const isEscape = type === 'keydown' && (event as KeyboardEvent).key === 'Escape'
    const host = this.capturing.find((layer) => event.composedPath().includes(layer.host))?.host
    // The app may have closed the popover or the dialog that a layer was in.
    if (type === 'pointermove' && !host)
      for (const layer of this.capturing) if (layer.surface.checkVisibility?.() === false) layer.raise()
    if (!isEscape && (type === 'keydown' || !host)) return
    event.stopImmediatePropagation()
    // A cancelled touch or pointer event would bring no click.
    if (!/^(?:touch|pointer)/.test(type)) event.preventDefault()
    if (isEscape) {
      this.set(false)
      return this.listener.finish(null, false)
    }

    const pointed = (): Element | null => {
      const element = elementAt(clientX, clientY, host!)
      return element?.hasAttribute(UI_ATTRIBUTE) ? null : element
    }
    if (type === 'wheel') scrollAround(pointed() ?? host!.ownerDocument, deltaX, deltaY)
    if (type === 'click') {
      clearTimeout(this.lastClick?.timer)
      this.lastClick = { x: clientX, y: clientY, timer: setTimeout(() => this.set(false), DOUBLE_CLICK_MS) }
    }
    if (!this.isOn) return
    if (type === 'wheel' || type === 'pointermove') this.listener.point(pointed())
    else if (type === 'pointerout') this.listener.point(null)
    else if (type === 'click') {
      this.isOn = false
      this.listener.finish(pointed(), altKey || ctrlKey || metaKey)
    }
  }
}
