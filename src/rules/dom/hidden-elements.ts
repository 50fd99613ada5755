import { UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'
import { guarded } from '../../fiber/guarded.ts'
import { AppMutations } from './app-mutations.ts'
import { Attachments } from './attachments.ts'
import { unhideClones } from './clones.ts'
import { forceDisplayNone, isForced } from './inline-display.ts'
import { HIDDEN_ATTRIBUTE, nodesAbove, ownUiIn, VEILED_ATTRIBUTE } from './plan.ts'

/** Checking needs the styles recalculated. For more elements than this it waits for the frame, which does that anyway. */
const MAX_CHECKED_AT_ONCE = 500

/** Hides elements by an attribute, which React leaves alone. `style` and `hidden` belong to the app. */
export class HiddenElements {
  private readonly forced = new Map<Element, () => void>()
  private readonly unchecked = new Set<Element>()
  private elements: ReadonlySet<Element> = new Set()
  /** Those that have the attribute. */
  private marked: ReadonlySet<Element> = new Set()
  private trees: ReadonlySet<Node> = new Set()
  private frame: number | undefined

  /** `display: none` would hide our own UI too, so an element that contains it is only made invisible. */
  private readonly veiled = new Attachments<Element>((element) => {
    element.setAttribute(VEILED_ATTRIBUTE, '')
    return () => element.removeAttribute(VEILED_ATTRIBUTE)
  })

  private readonly writes = new AppMutations(
    { subtree: true, attributes: true, childList: true },
    (records) => {
      for (const record of records) {
        const element = record.target as Element
        if (record.type !== 'attributes' || !this.marked.has(element)) continue
        if (!element.hasAttribute(HIDDEN_ATTRIBUTE)) element.setAttribute(HIDDEN_ATTRIBUTE, '')
        this.unchecked.add(element)
      }
      if (records.some(movesOwnUi)) this.mark()
      else this.checkSoon()
    },
  )

  set(elements: ReadonlySet<Element>, trees: ReadonlySet<Node>): void {
    this.writes.rewrite(trees, () => {
      // A clone's original is not known, so clones stay hidden until any element is shown.
      const revealsAny = [...this.marked].some((each) => !elements.has(each) && each.isConnected)
      const searched = [...this.trees].filter((tree) => revealsAny || !trees.has(tree))
      this.elements = elements
      this.trees = trees
      this.mark()
      unhideClones(searched, this.marked)
    })
  }

  settle(): void {
    this.writes.settle()
  }

  private mark(): void {
    const { elements } = this
    const veiled = new Set(
      [...nodesAbove(ownUiIn(this.trees))].filter((node) => elements.has(node as Element)),
    )
    this.veiled.setMembers(veiled as Set<Element>)
    const marked = veiled.size > 0 ? new Set([...elements].filter((each) => !veiled.has(each))) : elements
    const before = this.marked
    this.marked = marked
    for (const element of before) if (!marked.has(element)) this.unmark(element)
    for (const element of marked) {
      if (before.has(element)) continue
      element.setAttribute(HIDDEN_ATTRIBUTE, '')
      this.unchecked.add(element)
    }
    this.checkSoon()
  }

  private unmark(element: Element): void {
    element.removeAttribute(HIDDEN_ATTRIBUTE)
    this.unchecked.delete(element)
    this.forced.get(element)?.()
    this.forced.delete(element)
  }

  private checkSoon(): void {
    if (this.unchecked.size <= MAX_CHECKED_AT_ONCE || typeof requestAnimationFrame !== 'function')
      return this.check()
    this.frame ??= requestAnimationFrame(() =>
      guarded(() => this.writes.rewrite(this.trees, () => this.check())),
    )
  }

  /** Sets an inline style wherever the app's CSS overrides our sheet. All reads come before all writes. */
  private check(): void {
    if (this.frame !== undefined) cancelAnimationFrame(this.frame)
    this.frame = undefined
    const elements = [...this.unchecked] as HTMLElement[]
    this.unchecked.clear()
    for (const element of elements)
      if (this.forced.has(element) && !isForced(element)) this.forced.delete(element)
    const overridden = elements.filter(
      (element) => element.style && getComputedStyle(element).display !== 'none',
    )
    for (const element of overridden)
      if (!this.forced.has(element)) this.forced.set(element, forceDisplayNone(element))
  }
}

function movesOwnUi({ type, addedNodes, removedNodes }: MutationRecord): boolean {
  if (type !== 'childList') return false
  return [...addedNodes, ...removedNodes].some((node) => (node as Element).hasAttribute?.(UI_ATTRIBUTE))
}
