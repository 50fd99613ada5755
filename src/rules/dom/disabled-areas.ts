import { composedParent, UI_ATTRIBUTE } from '../../fiber/dom-links.ts'
import { AppWrites } from './app-writes.ts'
import { AttributeOverride } from './attribute-override.ts'
import { InputGate } from './input-gate.ts'
import { DISABLED_ATTRIBUTE, emptyPlan, ENABLED_ATTRIBUTE, type Plan } from './plan.ts'

const NATIVE_CONTROLS = new Set(['button', 'input', 'select', 'textarea'])
const WIDGET_ROLES =
  /^(?:button|checkbox|combobox|link|listbox|menu|menuitem\w*|option|radio|searchbox|slider|spinbutton|switch|tab|textbox|treeitem)$/
const CANDIDATES = `:is(${[...NATIVE_CONTROLS].join()},option,optgroup,a[href],summary,iframe,[role],[tabindex],[contenteditable],[draggable])`
const CANDIDATES_IN_AREAS = `[${DISABLED_ATTRIBUTE}]${CANDIDATES},[${DISABLED_ATTRIBUTE}] ${CANDIDATES}`

/**
 * Makes areas read-only. The gate stops input; the attributes make it so natively, and say so. Controls are
 * found in the DOM and not among fibers, so that markup and editors which React does not manage are covered.
 */
export class DisabledAreas {
  private plan: Plan = emptyPlan()
  private trees: ReadonlySet<Node> = new Set()
  private readonly gate = new InputGate((node) => this.isDisabled(node))

  private readonly overrides = {
    disabledMark: new AttributeOverride(DISABLED_ATTRIBUTE, ''),
    enabledMark: new AttributeOverride(ENABLED_ATTRIBUTE, ''),
    native: new AttributeOverride('disabled', ''),
    announced: new AttributeOverride('aria-disabled', 'true'),
    editable: new AttributeOverride('contenteditable', 'false'),
    draggable: new AttributeOverride('draggable', 'false'),
    frames: new AttributeOverride('inert', ''),
  }

  private readonly writes = new AppWrites(
    {
      subtree: true,
      childList: true,
      attributeFilter: [...Object.values(this.overrides).map(({ name }) => name), 'href', 'role', 'tabindex'],
    },
    (records) => this.answer(records),
  )

  set(plan: Plan, trees: ReadonlySet<Node>): void {
    const watched = plan.gates.size > 0 ? trees : new Set<Node>()
    this.writes.rewrite(watched, () => {
      this.plan = plan
      this.trees = watched
      const marks = (disabled: boolean): Set<Element> =>
        new Set(
          [...plan.gates.keys()].filter(
            (each) => plan.gates.get(each) === disabled && !plan.dehydrated.has(each),
          ),
        )
      this.overrides.disabledMark.setElements(marks(true))
      this.overrides.enabledMark.setElements(marks(false))
      this.coverControls()
    })
    this.gate.setTrees(watched)
  }

  settle(): void {
    this.writes.settle()
  }

  private isDisabled(start: Node | null): boolean {
    for (let node = start; node; node = composedParent(node)) {
      const gate = this.plan.gates.get(node as Element)
      if (gate !== undefined) return gate
      if (node.nodeType === 1 && (node as Element).hasAttribute(UI_ATTRIBUTE)) return false
    }
    return false
  }

  private answer(records: MutationRecord[]): void {
    for (const override of Object.values(this.overrides)) {
      const written = records.filter(({ attributeName }) => attributeName === override.name)
      for (const element of new Set(written.map(({ target }) => target as Element))) {
        if (override.has(element)) override.override(element)
      }
    }
    const mayBringControl = ({ type, target, addedNodes, removedNodes }: MutationRecord): boolean =>
      (type === 'attributes' || [...addedNodes, ...removedNodes].some((node) => node.nodeType === 1)) &&
      this.isDisabled(target)
    if (records.some(mayBringControl)) this.coverControls()
  }

  private coverControls(): void {
    const { gates, widgets, dehydrated } = this.plan
    const { native, announced, editable, draggable, frames } = this.overrides
    const wanted = new Map(
      [native, announced, editable, draggable, frames].map((each) => [each, new Set<Element>()]),
    )

    // To disable or announce one of these would also take the live part inside it.
    const holdsLivePart = new Set<Node>()
    for (const [element, disabled] of gates) {
      if (!disabled)
        for (let up = element.parentNode; up && !holdsLivePart.has(up); up = up.parentNode)
          holdsLivePart.add(up)
    }
    const serverHtml = [...dehydrated.keys()]

    const candidates = new Set(widgets)
    for (const tree of this.trees) {
      for (const element of (tree as ParentNode).querySelectorAll(CANDIDATES_IN_AREAS))
        candidates.add(element)
    }
    for (const element of candidates) {
      if (holdsLivePart.size > 0 && (holdsLivePart.has(element) || !this.isDisabled(element))) continue
      if (serverHtml.some((outer) => outer.contains(element))) continue
      for (const override of this.overridesFor(element)) wanted.get(override)!.add(element)
    }
    for (const [override, elements] of wanted) override.setElements(elements)
  }

  private overridesFor(element: Element): AttributeOverride[] {
    const { native, announced, editable, draggable, frames } = this.overrides
    const name = element.localName
    if (NATIVE_CONTROLS.has(name)) return [native]
    if (name === 'option' || name === 'optgroup') return this.plan.gates.has(element) ? [native] : []
    if (name === 'iframe') return [frames]

    const overrides: AttributeOverride[] = []
    if ((editable.appValueOf(element) ?? 'false') !== 'false') overrides.push(editable)
    if (draggable.appValueOf(element) === 'true') overrides.push(draggable)
    const isWidget =
      overrides.length > 0 ||
      name === 'a' ||
      name === 'summary' ||
      this.plan.widgets.has(element) ||
      WIDGET_ROLES.test(element.getAttribute('role') ?? '') ||
      (!element.hasAttribute('role') && Number(element.getAttribute('tabindex') ?? -1) >= 0)
    return isWidget ? [...overrides, announced] : overrides
  }
}
