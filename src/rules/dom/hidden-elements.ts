import { guarded } from '../../fiber/hook.ts'
import { AppWrites } from './app-writes.ts'
import { Attachments } from './attachments.ts'
import { forceDisplayNone, isForced } from './inline-display.ts'
import { HIDDEN_ATTRIBUTE } from './plan.ts'

/** Checking needs the styles recalculated. For more elements than this it waits for the frame, which does that anyway. */
const MAX_CHECKED_AT_ONCE = 500

/** Hides elements by an attribute, which React leaves alone. `style` and `hidden` are the app's to write. */
export class HiddenElements {
  private readonly forced = new Map<Element, () => void>()
  private readonly unchecked = new Set<Element>()
  private trees: ReadonlySet<Node> = new Set()

  private readonly marked = new Attachments<Element>((element) => {
    element.setAttribute(HIDDEN_ATTRIBUTE, '')
    this.unchecked.add(element)
    return () => {
      element.removeAttribute(HIDDEN_ATTRIBUTE)
      this.unchecked.delete(element)
      this.forced.get(element)?.()
      this.forced.delete(element)
    }
  })

  private readonly writes = new AppWrites({ subtree: true, attributes: true }, (records) => {
    for (const record of records) {
      const element = record.target as Element
      if (!this.marked.has(element)) continue
      if (!element.hasAttribute(HIDDEN_ATTRIBUTE)) element.setAttribute(HIDDEN_ATTRIBUTE, '')
      this.unchecked.add(element)
    }
    this.check()
  })

  set(elements: ReadonlySet<Element>, trees: ReadonlySet<Node>): void {
    this.trees = elements.size > 0 ? trees : new Set()
    this.writes.rewrite(this.trees, () => {
      this.marked.setMembers(elements)
      if (this.unchecked.size <= MAX_CHECKED_AT_ONCE || typeof requestAnimationFrame !== 'function')
        this.check()
      else requestAnimationFrame(() => guarded(() => this.writes.rewrite(this.trees, () => this.check())))
    })
  }

  settle(): void {
    this.writes.settle()
  }

  /** Goes inline wherever the app's CSS has beaten the sheet. All reads come before all writes. */
  private check(): void {
    const elements = [...this.unchecked] as HTMLElement[]
    this.unchecked.clear()
    for (const element of elements)
      if (this.forced.has(element) && !isForced(element)) this.forced.delete(element)
    const beaten = elements.filter((element) => element.style && getComputedStyle(element).display !== 'none')
    for (const element of beaten)
      if (!this.forced.has(element)) this.forced.set(element, forceDisplayNone(element))
  }
}
