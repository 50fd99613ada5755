// Before 19.1, React does not tell whose event handler is running. The DOM event that is being dispatched does.
import { ownValue } from '../../core/own-value.ts'
import { fiberOfDom, isDomNode } from '../dom/dom-links.ts'
import { isHost, type Fiber } from '../internals.ts'
import { stackAbove } from '../stack.ts'
import { locate } from '../tree/locate.ts'

const EVENTS =
  `click dblclick contextmenu keydown keypress keyup input change submit reset focusin focusout mousedown
  mouseup mouseover mouseout pointerdown pointerup touchstart touchend copy cut paste dragstart dragend drop`.split(
    /\s+/,
  )
/** The handlers that React runs for an event, besides that of the same name. */
const OTHER_HANDLERS: Partial<Record<string, string>> = {
  click: 'change',
  input: 'change',
  dblclick: 'doubleclick',
  focusin: 'focus',
  focusout: 'blur',
  mouseover: 'mouseenter',
  mouseout: 'mouseleave',
}
const REACT_DISPATCH = /executeDispatch|processDispatchQueue/
const MAX_FRAMES = 60

/** Outermost first: a handler can dispatch another event. `window.event` will not do, as an error replaces it. */
let events: WeakRef<Event>[] = []

const isDispatching = (reference: WeakRef<Event>): boolean => !!reference.deref()?.eventPhase

export function trackEvents(): () => void {
  const track = (event: Event): void => void (events = [...events.filter(isDispatching), new WeakRef(event)])
  for (const type of EVENTS) addEventListener(type, track, { capture: true, passive: true })
  return () => {
    for (const type of EVENTS) removeEventListener(type, track, { capture: true })
  }
}

/** The element whose React handler is running. Null if there is none, or those of several components could be. */
export function elementHandlingEvent(callee: Function, errorStack = ''): Fiber | null {
  const event = events.findLast(isDispatching)?.deref()
  if (!event) return null
  const stack = stackAbove(callee, MAX_FRAMES)
  if (!REACT_DISPATCH.test(stack)) return null
  const path = event.composedPath().filter(isDomNode)
  const target = path.map(fiberOfDom).find(Boolean)
  const other = OTHER_HANDLERS[event.type]
  const isField = /^(?:input|textarea|select)$/.test(String(target?.type))
  const types = other && (other !== 'change' || isField) ? `${event.type}|${other}` : event.type
  const isHandler = new RegExp(`^on(?:${types})(?:capture)?$`, 'i')
  const handlers = ((target && locate(target)?.path) ?? []).filter(isHost).flatMap((fiber) =>
    Object.keys(fiber.memoizedProps as object)
      .map((key) => isHandler.test(key) && ownValue(fiber.memoizedProps, key))
      .flatMap((handler) =>
        typeof handler === 'function' ? { fiber, name: ownValue(handler, 'name') } : [],
      ),
  )
  const calledNames = new Set<unknown>((errorStack + stack).match(/[\w$]+(?= \(| \[|@)/g))
  const called = handlers.filter(({ name }) => calledNames.has(name))
  const candidates = called.length > 0 ? called : handlers
  const owners = new Set(candidates.map(({ fiber }) => fiber._debugOwner))
  return owners.size === 1 ? candidates.at(-1)!.fiber : null
}
