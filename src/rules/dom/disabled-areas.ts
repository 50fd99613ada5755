import { composedParent, isDomElement } from '../../fiber/dom/dom-links.ts'
import { guarded } from '../../fiber/guarded.ts'
import { AppMutations } from './app-mutations.ts'
import { AttributeOverride } from './attribute-override.ts'
import { AttributeToggles } from './attribute-toggles.ts'
import { addedWithDisablingMarks, removeDisablingMarks } from './clones.ts'
import {
  candidatesBelow,
  ControlMarks,
  hasChildElements,
  isCandidate,
  CONTROL_ATTRIBUTES,
} from './control-marks.ts'
import { InputGate } from './input-gate.ts'
import {
  DISABLED_ATTRIBUTE,
  emptyPlan,
  isDisabledIn,
  matches,
  nodesAbove,
  ownUiIn,
  treesOf,
  type Plan,
} from './plan.ts'

const AREA = `[${DISABLED_ATTRIBUTE}]`
/** With more areas than this, one search of their trees costs less than a search of each. */
const MAX_SEPARATE_SEARCHES = 200

/**
 * Makes areas read-only. `InputGate` stops events, and `ControlMarks` sets the attributes. Controls are
 * found in the DOM, not among fibers, to include markup and editors that React does not manage.
 */
export class DisabledAreas {
  private plan: Plan = emptyPlan()
  private isReplanning = false
  private readonly gate = new InputGate((node) => isDisabledIn(this.plan, node))
  private readonly areas = new AttributeOverride(DISABLED_ATTRIBUTE, '')
  private readonly controls = new ControlMarks()
  private readonly overrides = [this.areas, ...this.controls.overrides]
  private readonly toggles = new AttributeToggles(this.controls.booleanOverrides, () =>
    guarded(() => this.settle()),
  )

  private readonly writes = new AppMutations(
    {
      subtree: true,
      childList: true,
      attributeOldValue: true,
      attributeFilter: [...this.overrides.map(({ name }) => name), ...CONTROL_ATTRIBUTES],
    },
    (records) => this.onMutations(records),
  )

  /** Returns the trees that have a disabled area. */
  set(plan: Plan): ReadonlySet<Node> {
    this.isReplanning = true
    this.writes.settle()
    this.isReplanning = false
    this.plan = plan
    return this.apply()
  }

  settle(): void {
    this.writes.settle()
  }

  private onMutations(records: MutationRecord[]): void {
    for (const element of addedWithDisablingMarks(records)) {
      if (this.overrides.some((override) => override.has(element))) continue
      this.controls.restoreClone(element)
      removeDisablingMarks(element)
    }
    for (const override of this.overrides) {
      const written = records.filter(({ attributeName }) => attributeName === override.name)
      for (const element of new Set(written.map(({ target }) => target as Element))) {
        if (override.has(element)) override.override(element)
      }
    }
    if (!this.isReplanning && records.some((record) => this.mayChangeControls(record))) this.apply()
  }

  private mayChangeControls(record: MutationRecord): boolean {
    const { attributeName: name, target, addedNodes, removedNodes } = record
    if (name !== null) {
      // React writes an input's `type` again at each update.
      const isSame =
        CONTROL_ATTRIBUTES.includes(name) && record.oldValue === (target as Element).getAttribute(name)
      return !isSame && isDisabledIn(this.plan, target)
    }
    const moved = [...addedNodes, ...removedNodes].filter(isDomElement)
    if (moved.length > 0 && isDisabledIn(this.plan, target)) return true
    // An area that the app takes off the page, to put it back later, has to be watched where it is.
    return moved.some((element) => matches(element, AREA) || element.querySelector(AREA))
  }

  private apply(): ReadonlySet<Node> {
    const { gates, dehydrated } = this.plan
    const areas = [...gates.keys()].filter((element) => gates.get(element))
    const trees = treesOf(areas)
    this.gate.setTrees(trees)
    this.writes.rewrite(trees, () => {
      this.areas.setElements(new Set(areas.filter((element) => !dehydrated.has(element))))
      this.controls.setCandidates(this.candidatesIn(areas, trees), this.plan)
    })
    this.toggles.update()
    return trees
  }

  private candidatesIn(areas: readonly Element[], trees: ReadonlySet<Node>): Set<Element> {
    const { gates, widgets, dehydrated } = this.plan
    // Disabling an element would also disable an enabled part inside it.
    const liveParts = [...[...gates.keys()].filter((element) => !gates.get(element)), ...ownUiIn(trees)]
    const holdsLivePart = nodesAbove(
      liveParts.filter((part) => isDisabledIn(this.plan, composedParent(part))),
    )

    const candidates = new Set<Element>()
    const holders = areas.filter(hasChildElements)
    const below = candidatesBelow(holders.length > MAX_SEPARATE_SEARCHES ? trees : holders)
    for (const element of [...widgets, ...areas.filter(isCandidate), ...below])
      if (!holdsLivePart.has(element) && isDisabledIn(this.plan, element)) candidates.add(element)
    for (const element of [...dehydrated.keys(), ...candidatesBelow(dehydrated.keys())])
      candidates.delete(element)
    return candidates
  }
}
