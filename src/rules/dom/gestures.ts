import { guarded } from '../../fiber/guarded.ts'
import { matches } from './plan.ts'

/** Each event that ends something on an element, and the one that begins it there. */
const BEGINNING_OF = new Map([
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
 * Tells the end of a hover, a focus or a press that began before the rule. The app saw it begin, so it must see
 * it end, or a tooltip would stay for good.
 */
export class Gestures {
  private readonly withheld = new Map([...BEGINNING_OF.values()].map((type) => [type, new WeakSet<Node>()]))
  /** Where each key and button went down, or null if the app did not see it. These may end on another element. */
  private readonly pressed = new Map<string, WeakRef<Node> | null>()

  /** Takes stock as listening begins. */
  start(document: Document): void {
    const active = [...document.querySelectorAll(':active')].at(-1)
    this.pressed.clear()
    for (const device of ['pointer', 'mouse']) this.pressed.set(device, active ? new WeakRef(active) : null)
  }

  /** Must be shown each event. `isDisabled` is as of now. */
  endsEarlierOne(event: Event, origin: Node, isDisabled: (node: Node) => boolean): boolean {
    const { type, isTrusted } = event
    const begun = this.withheld.get(type)
    if (begun) begun[isDisabled(origin) ? 'add' : 'delete'](origin)
    const beginning = BEGINNING_OF.get(type)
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
 * A browser takes the focus from a control that turns disabled or hidden, but not every one tells the app.
 * Its handlers must not run in the middle of a pass over the DOM, so this waits.
 */
export function blurSoon(trees: Iterable<Node>, selector: string): void {
  const documents = [...trees] as Document[]
  const blur = (): void => {
    for (const { activeElement } of documents)
      if (activeElement && matches(activeElement, selector)) (activeElement as HTMLElement).blur()
  }
  void Promise.resolve().then(() => guarded(blur))
}
