/** The events that apps use for shortcuts, for closing on an outside click, and for trapping focus. */
const REDISPATCHED = (
  'keydown keypress keyup pointerdown pointerup mousedown mouseup click auxclick dblclick contextmenu ' +
  'focusin focusout focus blur beforeinput input copy cut paste'
).split(' ')
/** The panel has no listeners for these. They are stopped so that the app's scroll lock cannot cancel them. */
const STOPPED = ['wheel', 'touchstart', 'touchmove', 'touchend']
const BUBBLING = [
  'pointermove',
  'mousemove',
  'pointerover',
  'mouseover',
  'compositionstart',
  'compositionend',
]

/**
 * Keeps the overlay's events from the app. Stopping them as they bubble would be too late for a capturing
 * listener, so each is stopped at the window, and a copy that cannot leave the shadow root takes its place.
 */
export function isolateEvents(host: HTMLElement, signal: AbortSignal): void {
  const pressedInApp = new Set<string>()

  function redispatch(event: Event): void {
    const path = event.composedPath()
    const { press, isRelease } = pressOf(event)
    // The app must get the release of a key or button whose press it got, or a modifier or a drag would stick.
    if (press && isRelease && pressedInApp.delete(press)) return
    if (press && !isRelease) pressedInApp[path.includes(host) ? 'delete' : 'add'](press)
    if (!path.includes(host)) {
      // A focus trap would take the focus straight back.
      const isLeavingForUs =
        /^(?:focusout|blur)$/.test(event.type) && (event as FocusEvent).relatedTarget === host
      if (isLeavingForUs) event.stopImmediatePropagation()
      return
    }
    event.stopImmediatePropagation()
    if (STOPPED.includes(event.type)) return

    const init = new Proxy(event, {
      get: (_, key) => (key === 'composed' ? false : event[key as keyof Event]),
    })
    const copy = new (event.constructor as typeof Event)(event.type, init)
    // Escape would also close the app's modal dialog.
    if (!path[0]!.dispatchEvent(copy) || (event as KeyboardEvent).key === 'Escape') event.preventDefault()
  }

  for (const type of REDISPATCHED) addEventListener(type, redispatch, { capture: true, signal })
  for (const type of STOPPED) addEventListener(type, redispatch, { capture: true, passive: true, signal })
  for (const type of BUBBLING) host.addEventListener(type, (event) => event.stopPropagation(), { signal })
}

function pressOf(event: Event): { press: string | undefined; isRelease: boolean } {
  const [, device, phase] = /^(key|pointer|mouse)(down|up)$/.exec(event.type) ?? []
  return { press: device === 'key' ? (event as KeyboardEvent).code : device, isRelease: phase === 'up' }
}
