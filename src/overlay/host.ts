import { topModal, topPopover } from '../backend/page/top-layer.ts'
import { UI_ATTRIBUTE } from '../fiber/dom/dom-links.ts'
import { guarded } from '../fiber/guarded.ts'
import { sheetOf } from '../panel/sheet.ts'
import styles from './overlay.css?inline'

export interface Host {
  /** The shadow host, which is the only element added to the page. */
  element: HTMLElement
  /** In its shadow root, and in the top layer. */
  layer: HTMLElement
  /** Moves it into the body, or into the app's modal dialog, since everything outside that is inert. An open
   * panel also goes into the app's popover, which a click outside it would close. */
  place(): void
  remove(): void
}

/** Modal libraries set these on everything outside the modal. */
const MODAL_ATTRIBUTES = ['aria-hidden', 'inert']

export function createHost(isPanelOpen: () => boolean): Host {
  const element = document.createElement('div')
  element.setAttribute(UI_ATTRIBUTE, 'overlay')
  const shadow = element.attachShadow({ mode: 'open' })
  shadow.adoptedStyleSheets = [sheetOf(styles)]
  const layer = shadow.appendChild(
    Object.assign(document.createElement('div'), { className: 'layer', popover: 'manual' }),
  )
  /** Needed when the app's modal is open but hidden: only another modal escapes its inertness. */
  const ownModal = Object.assign(document.createElement('dialog'), { className: 'rescue' })
  const removed = new AbortController()
  const observer = new MutationObserver(() => guarded(place))
  let placedIn: Element | null = null
  let wasLoading = false

  function place(): void {
    if (removed.signal.aborted || !document.body) return
    for (const name of MODAL_ATTRIBUTES) element.removeAttribute(name)
    const popover = isPanelOpen() ? topPopover() : null
    const modal = popover?.checkVisibility() ? popover : topModal()
    const needsOwnModal = modal?.checkVisibility?.() === false
    const parent = modal && !needsOwnModal ? modal : document.body
    const isRaised = !layer.showPopover || layer.matches(':popover-open')
    // When React hydrates the document, it skips a foreign element only at the end of the body.
    const blocksHydration = wasLoading && element.nextSibling !== null
    wasLoading = document.readyState === 'loading'
    const isPlaced = element.parentNode === parent && placedIn === modal && needsOwnModal === ownModal.open
    if (isPlaced && isRaised && !blocksHydration) return
    placedIn = modal
    keepingFocusAndScroll(shadow, () => {
      parent.append(element)
      ownModal.close?.()
      if (needsOwnModal) {
        shadow.append(ownModal)
        ownModal.append(layer)
        ownModal.showModal()
      } else {
        shadow.append(layer)
        ownModal.remove()
      }
      layer.showPopover?.()
    })
    watch(modal)
  }

  /** Observes only the nodes whose changes can remove the overlay, so other mutations cost nothing. */
  function watch(modal: Element | null): void {
    observer.disconnect()
    for (let node = element.parentNode; node; node = node.parentNode)
      observer.observe(node, { childList: true })
    for (let node: Node | null = modal; node; node = node.parentNode)
      observer.observe(node, { childList: true, attributes: true })
    observer.observe(element, { attributeFilter: MODAL_ATTRIBUTES })
  }

  // A modal takes focus as it opens, even in a shadow root. The overlay moves once that event is over.
  const placeSoon = ({ target, type }: Event): void => {
    const mayBeModal =
      type !== 'focusin' || (target instanceof Element && (target.shadowRoot || target.closest('dialog')))
    if (mayBeModal && target !== element) queueMicrotask(() => guarded(place))
  }
  for (const type of ['focusin', 'toggle', 'close', 'DOMContentLoaded'])
    addEventListener(type, placeSoon, { capture: true, signal: removed.signal })
  place()

  return {
    element,
    layer,
    place,
    remove() {
      removed.abort()
      observer.disconnect()
      element.remove()
    },
  }
}

function keepingFocusAndScroll(shadow: ShadowRoot, move: () => void): void {
  const focused = shadow.activeElement
  const scrolled = [...shadow.querySelectorAll('[tabindex]')].map((each) => [each, each.scrollTop] as const)
  move()
  for (const [each, top] of scrolled) each.scrollTop = top
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true })
}
