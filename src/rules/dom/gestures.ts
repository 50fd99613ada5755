import { guarded } from '../../fiber/guarded.ts'
import { matches } from './plan.ts'

/** Maps each event that ends a gesture on an element to the event that starts it. */
const START_EVENTS = new Map([
  ['pointerout', 'pointerover'],
  ['mouseout', 'mouseover'],
  ['pointerleave', 'pointerenter'],
  ['mouseleave', 'mouseenter'],
  ['blur', 'focus'],
  ['focusout', 'focusin'],
  ['touchend', 'touchstart'],
  ['compositionend', 'compositionstart'],
  ['dragleave', 'dragenter'],
])

/**
 * Detects the end of a hover, focus or press that began before the rule. The app saw it begin, so it must see
 * it end, or a tooltip would stay open.
 */
export class Gestures {
  private readonly withheld = new Map([...START_EVENTS.values()].map((type) => [type, new WeakSet<Node>()]))
  /** Where each key and button went down, or null if the app did not see it. These may end on another element. */
  private readonly pressed = new Map<string, WeakRef<Node> | null>()

  /** Notes a press that is already under way when listening begins. */
  start(document: Document): void {
    const active = [...document.querySelectorAll(':active')].at(-1)
    this.pressed.clear()
    for (const device of ['pointer', 'mouse']) this.pressed.set(device, active ? new WeakRef(active) : null)
  }

  /** Call it for every event. */
  endsEarlierGesture(event: Event, origin: Node, isDisabled: (node: Node) => boolean): boolean {
    const { type, isTrusted } = event
    const begun = this.withheld.get(type)
    if (begun) begun[isDisabled(origin) ? 'add' : 'delete'](origin)
    const beginning = START_EVENTS.get(type)
    if (beginning) return !this.withheld.get(beginning)!.delete(origin) && (isTrusted || type !== 'touchend')

    const [, device, phase] = /^(pointer|mouse|key)(down|up)$/.exec(type) ?? []
    if (!device) return false
    const { code, repeat } = event as KeyboardEvent
    const name = device === 'key' ? `key ${code}` : device
    if (phase === 'down') {
      if (!repeat) this.pressed.set(name, isDisabled(origin) ? null : new WeakRef(origin))
      return false
    }
    // A key that was not seen to go down has been held since before the first rule.
    const start = this.pressed.has(name) ? this.pressed.get(name)?.deref() : origin
    this.pressed.set(name, null)
    return isTrusted && !!start && isDisabled(start)
  }
}

/**
 * Not every browser fires `blur` on a focused control that becomes disabled or hidden.
 * The app's handlers must not run during our DOM writes, so this waits for a microtask.
 */
export function blurSoon(trees: Iterable<Node>, selector: string): void {
  const documents = [...trees] as Document[]
  const blur = (): void => {
    for (const { activeElement } of documents)
      if (activeElement && matches(activeElement, selector)) (activeElement as HTMLElement).blur()
  }
  void Promise.resolve().then(() => guarded(blur))
}
