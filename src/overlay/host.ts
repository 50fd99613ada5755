import { topModal } from '../backend/page/top-modal.ts'
import { UI_ATTRIBUTE } from '../fiber/dom/dom-links.ts'
import { guarded } from '../fiber/guarded.ts'
import { sheetOf } from '../panel/sheet.ts'
import styles from './overlay.css?inline'

export interface Host {
  /** The one element that the page gets. */
  element: HTMLElement
  /** In its shadow root, and in the top layer. */
  layer: HTMLElement
  /** Moves it to where it can be used: the body or, since a modal dialog makes all else inert, into that. */
  place(): void
  remove(): void
}

/** Libraries put these on all that lies outside their modal. */
const SHUTTING_OUT = ['aria-hidden', 'inert']

export function createHost(): Host {
  const element = document.createElement('div')
  element.setAttribute(UI_ATTRIBUTE, 'overlay')
  const shadow = element.attachShadow({ mode: 'open' })
  shadow.adoptedStyleSheets = [sheetOf(styles)]
  const layer = shadow.appendChild(
    Object.assign(document.createElement('div'), { className: 'layer', popover: 'manual' }),
  )
  /** Only a modal of our own can be used above an app's modal that is open but not shown. */
  const rescue = Object.assign(document.createElement('dialog'), { className: 'rescue' })
  const removed = new AbortController()
  const observer = new MutationObserver(() => guarded(place))
  let placedIn: Element | null = null
  let wasLoading = false

  function place(): void {
    if (removed.signal.aborted || !document.body) return
    for (const name of SHUTTING_OUT) element.removeAttribute(name)
    const modal = topModal()
    const needsRescue = modal?.checkVisibility?.() === false
    const parent = modal && !needsRescue ? modal : document.body
    const isRaised = !layer.showPopover || layer.matches(':popover-open')
    // React passes over a stranger at the end of the body as it hydrates the document, but not one amid its HTML.
    const isInTheWay = wasLoading && element.nextSibling !== null
    wasLoading = document.readyState === 'loading'
    const isPlaced = element.parentNode === parent && placedIn === modal && needsRescue === rescue.open
    if (isPlaced && isRaised && !isInTheWay) return
    placedIn = modal
    keepingFocusAndScroll(shadow, () => {
      parent.append(element)
      rescue.close?.()
      if (needsRescue) {
        shadow.append(rescue)
        rescue.append(layer)
        rescue.showModal()
      } else {
        shadow.append(layer)
        rescue.remove()
      }
      layer.showPopover?.()
    })
    watch(modal)
  }

  /** Only the few nodes whose change can take the overlay away, so the app's other changes cost nothing. */
  function watch(modal: Element | null): void {
    observer.disconnect()
    for (let node = element.parentNode; node; node = node.parentNode)
      observer.observe(node, { childList: true })
    for (let node: Node | null = modal; node; node = node.parentNode)
      observer.observe(node, { childList: true, attributes: true })
    observer.observe(element, { attributeFilter: SHUTTING_OUT })
  }

  // A modal takes the focus as it opens, even one in a shadow root. It is never moved in the midst of that.
  const placeSoon = ({ target, type }: Event): void => {
    const isNews =
      type !== 'focusin' || (target instanceof Element && (target.shadowRoot || target.closest('dialog')))
    if (isNews && target !== element) queueMicrotask(() => guarded(place))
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
