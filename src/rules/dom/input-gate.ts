import { composedParent, isDomNode } from '../../fiber/dom/dom-links.ts'
import { guarded } from '../../fiber/guarded.ts'
import { Attachments } from './attachments.ts'
import { Gestures } from './gestures.ts'

/** Their default action is the input. */
const CANCELLED = 'click auxclick beforeinput paste cut dragstart drop submit'.split(' ')
/** Kept from the app only. Their default action is how one scrolls, selects, copies and tabs on. */
const WITHHELD = (
  'pointerdown mousedown touchstart touchmove touchend dblclick contextmenu wheel keydown keypress keyup ' +
  'focus focusin blur focusout input change compositionstart compositionend dragenter dragover dragleave ' +
  'pointerenter mouseenter pointerleave mouseleave'
).split(' ')
/** Passed to the nearest live ancestor, so that a drag or a hover which crosses a disabled area goes on. */
const REDIRECTED = 'pointermove mousemove pointerup mouseup pointerover mouseover pointerout mouseout'.split(
  ' ',
)

/** Withheld, except from a control that is not natively disabled: it would act on them with no listener. */
const OPERATING = ['pointerdown', 'mousedown', 'touchstart', 'touchmove', 'touchend', 'keydown']

const SCREENED = [...CANCELLED, ...WITHHELD, ...REDIRECTED]

/** Stops input to disabled areas before the app's listeners, React's among them, can see it. */
export class InputGate {
  private readonly isDisabled: (node: Node | null) => boolean
  private pressBeganLive = true
  private readonly gestures = new Gestures()
  private readonly passed = new WeakSet<Event>()

  private readonly listener = (event: Event): void => guarded(() => this.screen(event))
  private readonly listening = new Attachments<EventTarget>((target) => {
    const { document } = target as Window
    if (document) this.gestures.start(document)
    return () => SCREENED.forEach((type) => target.removeEventListener(type, this.listener, true))
  })

  constructor(isDisabled: (node: Node | null) => boolean) {
    this.isDisabled = isDisabled
  }

  /** The window hears an event first, but `change` and `submit` never leave their shadow root. */
  setTrees(trees: ReadonlySet<Node>): void {
    const windowOf = (tree: Node): EventTarget =>
      (tree.ownerDocument ?? (tree as Document)).defaultView ?? tree
    const targets = new Set(
      [...trees].flatMap((tree) => (tree.nodeType === 9 ? windowOf(tree) : [tree, windowOf(tree)])),
    )
    this.listening.setMembers(targets)
    // Added each time, as `document.open()` drops all listeners. One that is still there is not added twice.
    for (const target of targets) {
      for (const type of SCREENED) {
        const passive = !CANCELLED.includes(type) && !OPERATING.includes(type)
        target.addEventListener(type, this.listener, { capture: true, passive })
      }
    }
  }

  private screen(event: Event): void {
    const { type } = event
    const origin = event.composedPath()[0]
    // In a shadow root an event comes by twice, and gets the answer that it got the first time.
    if (!isDomNode(origin) || this.passed.has(event)) return
    const isEarlier = this.gestures.endsEarlierOne(event, origin, this.isDisabled)
    const isBlocked = !isEarlier && this.isDisabled(origin)
    if (isEarlier && !REDIRECTED.includes(type)) this.passed.add(event)
    if (type === 'pointerdown' || type === 'mousedown') this.pressBeganLive = !isBlocked
    if (REDIRECTED.includes(type)) return this.redirect(event as MouseEvent, origin, isBlocked)

    // A live button may submit a disabled form.
    const submitter = (event as SubmitEvent).submitter
    if (!isBlocked || (submitter && !this.isDisabled(submitter))) return
    // The overlay's shortcut and the picker's Escape are heard on the window too, perhaps after this.
    if (type === 'keydown') event.stopPropagation()
    else event.stopImmediatePropagation()
    if (CANCELLED.includes(type) || operatesControl(event, origin)) event.preventDefault()
  }

  private redirect(event: MouseEvent, origin: Node, isBlocked: boolean): void {
    // React works out onMouseEnter from the related target of the event that leaves another element.
    const related = isDomNode(event.relatedTarget) ? event.relatedTarget : null
    if (!isBlocked && !this.isDisabled(related)) return void this.passed.add(event)
    event.stopImmediatePropagation()

    const target = isBlocked ? this.nearestLive(origin) : origin
    const relatedTarget = this.nearestLive(related)
    if (target === relatedTarget || (event.type.endsWith('up') && !this.pressBeganLive)) return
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

  private nearestLive(start: Node | null): Node | null {
    let node = start
    while (this.isDisabled(node)) node = composedParent(node!)
    return node
  }
}

/** A control stays natively enabled in a web component's shadow root, and in HTML that awaits hydration. */
function operatesControl(event: Event, origin: Node): boolean {
  const { type, key, ctrlKey, metaKey } = event as KeyboardEvent
  if (!OPERATING.includes(type) || key === 'Tab' || ctrlKey || metaKey) return false
  const control = (origin as Element).closest?.(
    'select,input:is([type=range],[type=number],[type=radio],[type^=date],[type=time],[type=month],[type=week])',
  )
  return control?.matches(':enabled') === true
}
