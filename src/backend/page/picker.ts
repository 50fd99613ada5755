import { UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'
import { guarded } from '../../fiber/guarded.ts'
import { elementAt, scrollAround } from './element-at.ts'
import { appDocuments, listen } from './iframes.ts'
import type { DrawingLayer, DrawingLayers } from './drawing-layer.ts'

const EVENTS = (
  'pointermove pointerdown pointerup pointerover pointerout mousemove mousedown mouseup mouseover mouseout ' +
  'touchstart touchend click auxclick contextmenu wheel keydown'
).split(' ')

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

  constructor(layers: DrawingLayers, listener: PickerListener) {
    this.layers = layers
    this.listener = listener
  }

  set(isOn: boolean): void {
    this.isOn = isOn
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
    const isEscape = type === 'keydown' && (event as KeyboardEvent).key === 'Escape'
    const host = this.capturing.find((layer) => event.composedPath().includes(layer.host))?.host
    if (!isEscape && (type === 'keydown' || !host)) return
    event.stopImmediatePropagation()
    // A cancelled touch or pointer event would bring no click.
    if (!/^(?:touch|pointer)/.test(type)) event.preventDefault()
    if (isEscape) return this.finish(null)

    const { clientX, clientY, deltaX, deltaY, altKey, ctrlKey, metaKey } = event as WheelEvent
    const pointed = (): Element | null => {
      const element = elementAt(clientX, clientY, host!)
      return element?.hasAttribute(UI_ATTRIBUTE) ? null : element
    }
    if (type === 'wheel') scrollAround(pointed() ?? host!.ownerDocument, deltaX, deltaY)
    if (type === 'wheel' || type === 'pointermove') this.listener.point(pointed())
    else if (type === 'pointerout') this.listener.point(null)
    else if (type === 'click') this.finish(pointed(), altKey || ctrlKey || metaKey)
  }

  private finish(element: Element | null, hasModifier = false): void {
    this.set(false)
    this.listener.finish(element, hasModifier)
  }
}
