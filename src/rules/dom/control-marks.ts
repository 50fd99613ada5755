import { nodeField } from '../../fiber/dom/dom-links.ts'
import { AttributeOverride } from './attribute-override.ts'
import { DIMMED_ATTRIBUTE, DISABLED_ATTRIBUTE, matches, WAS_ATTRIBUTE, type Plan } from './plan.ts'

export const NATIVE_CONTROLS = new Set(['button', 'input', 'select', 'textarea'])
const EMBEDS = new Set(['iframe', 'object', 'embed'])
const WIDGET_ROLES =
  /^(?:button|checkbox|combobox|link|menuitem\w*|option|radio|searchbox|slider|spinbutton|switch|tab|textbox|treeitem)$/
/** Parts of a widget that the user does not see as controls of their own. */
const INNER_PARTS = '[aria-hidden=true],[type=range],[role=slider]'

// Chromium runs these selectors several times faster one by one than as a list.
const CANDIDATES = [
  ...NATIVE_CONTROLS,
  ...EMBEDS,
  'summary',
  ...['href', 'controls', 'role', 'tabindex', 'contenteditable', 'draggable'].map((name) => `[${name}]`),
  `[${DISABLED_ATTRIBUTE}]:is(option,optgroup)`,
]
const ANY_CANDIDATE = CANDIDATES.join()

/** Attributes that decide whether an element is a control, besides the overridden ones. */
export const CONTROL_ATTRIBUTES = ['href', 'role', 'tabindex', 'type', 'controls']

export function hasChildElements(element: Element): boolean {
  return element.firstElementChild !== null
}

/** Whether an element may need a mark. This misses widgets that have only event handlers. */
export function isCandidate(element: Element): boolean {
  return NATIVE_CONTROLS.has(element.localName) || matches(element, ANY_CANDIDATE)
}

export function candidatesBelow(tops: Iterable<Node>): Element[] {
  const found: Element[] = []
  for (const top of tops) {
    for (const selector of CANDIDATES) {
      const list = (top as ParentNode).querySelectorAll(selector)
      for (let index = 0; index < list.length; index++) found.push(list[index]!)
    }
  }
  return found
}

/** The attributes that make the controls in disabled areas natively disabled, `aria-disabled` and dimmed. */
export class ControlMarks {
  private readonly native = new AttributeOverride('disabled', '')
  private readonly aria = new AttributeOverride('aria-disabled', 'true')
  private readonly editable = new AttributeOverride('contenteditable', 'false')
  private readonly draggable = new AttributeOverride('draggable', 'false')
  private readonly inert = new AttributeOverride('inert', '')
  private readonly dimmed = new AttributeOverride(DIMMED_ATTRIBUTE, '')

  private readonly standard = [this.native, this.aria, this.editable, this.draggable, this.inert]
  private notes = new Map<Element, string>()

  readonly overrides = [...this.standard, this.dimmed]
  readonly booleanOverrides = [this.native, this.inert]

  setCandidates(candidates: ReadonlySet<Element>, plan: Plan): void {
    const wanted = new Map(this.overrides.map((each) => [each, new Set<Element>()]))
    const controls: Element[] = []
    for (const element of candidates) {
      const overrides = this.overridesFor(element, plan)
      for (const override of overrides) wanted.get(override)!.add(element)
      if (overrides.length > 0) controls.push(element)
    }
    wanted.set(this.dimmed, this.toDim(controls))
    for (const [override, elements] of wanted) override.setElements(elements)
    this.noteAppValues(controls)
  }

  /** Gives the clone of a control the attributes that the app gave its original. */
  restoreClone(clone: Element): void {
    const isImplied = NATIVE_CONTROLS.has(clone.localName) && clone.hasAttribute(DIMMED_ATTRIBUTE)
    const noted = new URLSearchParams(clone.getAttribute(WAS_ATTRIBUTE) ?? (isImplied ? 'no-disabled' : ''))
    for (const { name } of this.standard) {
      if (noted.has(name)) clone.setAttribute(name, noted.get(name)!)
      else if (noted.has(`no-${name}`)) clone.removeAttribute(name)
    }
  }

  /** Saves the app's values in an attribute, for clones. A dimmed native control needs none: it was enabled. */
  private noteAppValues(controls: readonly Element[]): void {
    const notes = new Map<Element, string>()
    for (const control of controls) {
      if (this.dimmed.has(control) && NATIVE_CONTROLS.has(control.localName)) continue
      const parts = this.standard.flatMap((each) => {
        if (!each.has(control)) return []
        const value = each.appValueOf(control)
        return value === null ? `no-${each.name}` : `${each.name}=${encodeURIComponent(value)}`
      })
      notes.set(control, parts.join('&'))
    }
    for (const control of this.notes.keys()) if (!notes.has(control)) control.removeAttribute(WAS_ATTRIBUTE)
    for (const [control, note] of notes)
      if (this.notes.get(control) !== note) control.setAttribute(WAS_ATTRIBUTE, note)
    this.notes = notes
  }

  private overridesFor(element: Element, { gates, widgets }: Plan): AttributeOverride[] {
    const name = element.localName
    // A hidden input takes no input, and once disabled it would be left out of what a live button submits.
    if (name === 'input' && (element as HTMLInputElement).type === 'hidden') return []
    if (NATIVE_CONTROLS.has(name)) return [this.native]
    if (name === 'option' || name === 'optgroup') return gates.has(element) ? [this.native] : []
    // Their input events never reach our listeners.
    if (EMBEDS.has(name) || element.hasAttribute('controls')) return [this.inert]

    const overrides: AttributeOverride[] = []
    if ((this.editable.appValueOf(element) ?? 'false') !== 'false') overrides.push(this.editable)
    if (this.draggable.appValueOf(element) === 'true') overrides.push(this.draggable)
    const role = element.getAttribute('role')
    const isWidget =
      overrides.length > 0 ||
      (role === null
        ? name === 'a' ||
          name === 'summary' ||
          widgets.has(element) ||
          Number(element.getAttribute('tabindex') ?? -1) >= 0
        : WIDGET_ROLES.test(role) || (widgets.has(element) && !/^(?:presentation|none)$/.test(role)))
    return isWidget ? [...overrides, this.aria] : overrides
  }

  /**
   * The outermost element of each control. A dialog, a menu or a row has handlers too, but dimming such a surface
   * would let the page show through, so the controls on it are dimmed instead.
   */
  private toDim(controls: readonly Element[]): Set<Element> {
    const parentControlOf = ancestorFinder(new Set(controls.filter(hasChildElements)))
    const holdsOne = new Set<Element>()
    const surfaces = new Set<Element>()
    for (const control of controls) {
      const holder = parentControlOf(control)
      if (holder && !matches(control, INNER_PARTS)) (holdsOne.has(holder) ? surfaces : holdsOne).add(holder)
      const role = control.getAttribute('role')
      if (role !== null && !WIDGET_ROLES.test(role)) surfaces.add(control)
    }
    for (const surface of surfaces) surfaces.add(parentControlOf(surface) ?? surface)

    const dimmed = new Set<Element>()
    for (const control of controls) {
      const holder = parentControlOf(control)
      if (surfaces.has(control) || (holder && !surfaces.has(holder))) continue
      const isDisabledByApp =
        this.native.appValueOf(control) !== null || this.aria.appValueOf(control) === 'true'
      if (!isDisabledByApp && control.getAttribute('aria-hidden') !== 'true') dimmed.add(control)
    }
    return dimmed
  }
}

/** Returns a memoized function that finds an element's nearest ancestor in `members`. */
function ancestorFinder(members: ReadonlySet<Element>): (element: Element) => Element | null {
  if (members.size === 0) return () => null
  const known = new Map<Element, Element | null>()
  return (element) => {
    const passed: Element[] = []
    let up = nodeField(element, 'parentElement')
    for (; up && !members.has(up) && !known.has(up); up = nodeField(up, 'parentElement')) passed.push(up)
    const holder = !up || members.has(up) ? up : (known.get(up) ?? null)
    for (const each of passed) known.set(each, holder)
    return holder
  }
}
