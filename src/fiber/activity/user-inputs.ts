import { isDomElement, UI_ATTRIBUTE } from '../dom/dom-links.ts'
import { guarded } from '../guarded.ts'
import { isBrowser } from '../values/reflection.ts'
import type { Causes } from './causes.ts'
import type { ActivityListener, UserInput } from './events.ts'

const POINTER = ['pointerdown', 'mousedown', 'pointerup', 'mouseup', 'click', 'dblclick', 'contextmenu']
const KEYBOARD = ['keydown', 'beforeinput', 'input', 'change', 'submit', 'keyup']
const OTHER_EVENTS =
  /^(?:aux|key|reset|focus|blur|mouse|pointer|touch|drag|drop|wheel|scroll|paste|cut|copy|select|composition|popstate|hashchange|resize)/

const TYPES = new Set([...POINTER, ...KEYBOARD])

/** Whether an event is the user's, in the page and not in our panel. */
export function isUserEvent(event: Event | undefined): boolean {
  return !!event && (TYPES.has(event.type) || OTHER_EVENTS.test(event.type)) && !isOwn(event)
}

/** Groups the user's events into clicks and keystrokes, and times them. Returns a function that stops. */
export function watchUserInputs(causes: Causes, listener: ActivityListener): () => void {
  if (typeof window === 'undefined') return () => {}
  let open: UserInput | null = null

  function begin(): UserInput {
    const input: UserInput = { events: [], paint: NaN }
    const release = causes.hold()
    const close = (): void => {
      release()
      if (open === input) open = null
    }
    // Elsewhere nothing is painted, and a test's events follow each other in one task.
    if (!isBrowser()) void Promise.resolve().then(close)
    else
      requestAnimationFrame(() => {
        close()
        // A message that is posted in a frame arrives once that frame is painted.
        const { port1, port2 } = new MessageChannel()
        port1.onmessage = () => {
          port1.close()
          input.paint = performance.now()
          listener.onPaint?.(input)
        }
        port2.postMessage(null)
      })
    return input
  }

  function onEvent(event: Event): void {
    // An event that an effect or its timer dispatches belongs to whatever led to that.
    if (isOwn(event) || (causes.active && causes.active.wait !== 'promise')) return
    const { type } = event
    if (!open || open.events.some((each) => each.type === type)) open = begin()
    const start = performance.now()
    const span = { type, start, end: start }
    open.events.push(span)
    causes.setForEvent(event, { run: null, input: open, wait: null, delay: -1 })
    listener.onInput?.(open)
    // Propagation may stop anywhere, so each target gets a last listener. The next event takes off the unused ones.
    removeEndListeners()
    const path = event.composedPath()
    const onEnd = (): void => void (span.end = performance.now())
    for (const target of path) target.addEventListener(type, onEnd, { once: true, passive: true })
    const targets = path.map((target) => new WeakRef(target))
    removeEndListeners = () => targets.forEach((target) => target.deref()?.removeEventListener(type, onEnd))
  }

  let removeEndListeners = (): void => {}
  const onCapture = (event: Event): void => guarded(() => onEvent(event))
  for (const type of TYPES) window.addEventListener(type, onCapture, { capture: true, passive: true })
  return () => {
    for (const type of TYPES) window.removeEventListener(type, onCapture, { capture: true })
    removeEndListeners()
  }
}

function isOwn({ target }: Event): boolean {
  return isDomElement(target) && target.hasAttribute(UI_ATTRIBUTE)
}
