import { composedParent, isDomNode } from '../../fiber/dom/dom-links.ts'
import { guarded } from '../../fiber/guarded.ts'
import { Attachments } from './attachments.ts'
import { Gestures } from './gestures.ts'

/** Stopped and cancelled, since their default action is the input. */
const CANCELLED = 'click auxclick beforeinput paste cut dragstart drop submit'.split(' ')
/** Stopped but not cancelled, since their default action scrolls, selects, copies or moves focus. */
const STOPPED = (
  'pointerdown mousedown touchstart touchmove touchend dblclick contextmenu wheel keydown keypress keyup ' +
  'focus focusin blur focusout input change compositionstart compositionend dragenter dragover dragleave ' +
  'pointerenter mouseenter pointerleave mouseleave'
).split(' ')
/** Redirected to the nearest enabled ancestor, so that a drag or hover can cross a disabled area. */
const REDIRECTED = 'pointermove mousemove pointerup mouseup pointerover mouseover pointerout mouseout'.split(
  ' ',
)

/** Also cancelled on a control that is not natively disabled, whose default action would change its value. */
const NATIVE_INPUT = ['pointerdown', 'mousedown', 'touchstart', 'touchmove', 'touchend', 'keydown']

const ALL_EVENTS = [...CANCELLED, ...STOPPED, ...REDIRECTED]

/** Stops input to disabled areas before the app's listeners, React's among them, can see it. */
export class InputGate {
  private readonly isDisabled: (node: Node | null) => boolean
  private pressBeganEnabled = true
  private readonly gestures = new Gestures()
  private readonly passed = new WeakSet<Event>()

  private readonly listener = (event: Event): void => guarded(() => this.filter(event))
  private readonly listening = new Attachments<EventTarget>((target) => {
    const { document } = target as Window
    if (document) this.gestures.start(document)
    return () => ALL_EVENTS.forEach((type) => target.removeEventListener(type, this.listener, true))
  })

  constructor(isDisabled: (node: Node | null) => boolean) {
    this.isDisabled = isDisabled
  }

  /** The window gets an event first, but `change` and `submit` never leave their shadow root. */
  setTrees(trees: ReadonlySet<Node>): void {
    const windowOf = (tree: Node): EventTarget =>
      (tree.ownerDocument ?? (tree as Document)).defaultView ?? tree
    const targets = new Set(
      [...trees].flatMap((tree) => (tree.nodeType === 9 ? windowOf(tree) : [tree, windowOf(tree)])),
    )
    this.listening.setMembers(targets)
    // Added each time, as `document.open()` drops all listeners. One that is still there is not added twice.
    for (const target of targets) {
      for (const type of ALL_EVENTS) {
        const passive = !CANCELLED.includes(type) && !NATIVE_INPUT.includes(type)
        target.addEventListener(type, this.listener, { capture: true, passive })
      }
    }
  }

  private filter(event: Event): void {
    const { type } = event
    const origin = event.composedPath()[0]
    // In a shadow root an event reaches two of our listeners, and the first one decides.
    if (!isDomNode(origin) || this.passed.has(event)) return
    const isEarlier = this.gestures.endsEarlierGesture(event, origin, this.isDisabled)
    const isBlocked = !isEarlier && this.isDisabled(origin)
    if (isEarlier && !REDIRECTED.includes(type)) this.passed.add(event)
    if (type === 'pointerdown' || type === 'mousedown') this.pressBeganEnabled = !isBlocked
    if (REDIRECTED.includes(type)) return this.redirect(event as MouseEvent, origin, isBlocked)

    // An enabled button may submit a disabled form.
    const submitter = (event as SubmitEvent).submitter
    if (!isBlocked || (submitter && !this.isDisabled(submitter))) return
    // The overlay's shortcut and the picker's Escape listen on the window too, perhaps after this.
    if (type === 'keydown') event.stopPropagation()
    else event.stopImmediatePropagation()
    if (CANCELLED.includes(type) || operatesControl(event, origin)) event.preventDefault()
  }

  private redirect(event: MouseEvent, origin: Node, isBlocked: boolean): void {
    // React works out onMouseEnter from the related target of the event that leaves another element.
    const related = isDomNode(event.relatedTarget) ? event.relatedTarget : null
    if (!isBlocked && !this.isDisabled(related)) return void this.passed.add(event)
    event.stopImmediatePropagation()

    const target = isBlocked ? this.nearestEnabled(origin) : origin
    const relatedTarget = this.nearestEnabled(related)
    if (target === relatedTarget || (event.type.endsWith('up') && !this.pressBeganEnabled)) return
    const init: Record<string, unknown> = {}
    for (const key in event) init[key] = event[key as keyof MouseEvent]
    const copy = new (event.constructor as typeof MouseEvent)(event.type, {
      ...init,
      view: null,
      relatedTarget,
    })
    this.passed.add(copy)
    target?.dispatchEvent(copy)
  }

  private nearestEnabled(start: Node | null): Node | null {
    let node = start
    while (this.isDisabled(node)) node = composedParent(node!)
    return node
  }
}

/** A control stays natively enabled in a web component's shadow root, and in HTML that awaits hydration. */
function operatesControl(event: Event, origin: Node): boolean {
  const { type, key, ctrlKey, metaKey } = event as KeyboardEvent
  if (!NATIVE_INPUT.includes(type) || key === 'Tab' || ctrlKey || metaKey) return false
  const control = (origin as Element).closest?.(
    'select,input:is([type=range],[type=number],[type=radio],[type^=date],[type=time],[type=month],[type=week])',
  )
  return control?.matches(':enabled') === true
}
