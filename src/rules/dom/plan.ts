import { composedParent, UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'

export const HIDDEN_ATTRIBUTE = 'data-fiberscope-hidden'
export const VEILED_ATTRIBUTE = 'data-fiberscope-veiled'
export const DISABLED_ATTRIBUTE = 'data-fiberscope-disabled'
export const DIMMED_ATTRIBUTE = 'data-fiberscope-dimmed'
export const WAS_ATTRIBUTE = 'data-fiberscope-was'

/** The DOM changes that the rules call for. */
export interface Plan {
  /** Elements and text nodes. */
  hidden: Set<Node>
  /** Where a disabled area begins (true), and where an enabled one begins inside it (false). */
  gates: Map<Element, boolean>
  /** Elements in disabled areas that have input handlers. */
  widgets: Set<Element>
  /** Server HTML that React will compare as it hydrates, so it must not change; and whether to hide it. */
  dehydrated: Map<Element, boolean>
}

export function emptyPlan(): Plan {
  return { hidden: new Set(), gates: new Map(), widgets: new Set(), dehydrated: new Map() }
}

/** The nearest gate decides. Fiberscope's own UI is always enabled. */
export function isDisabledIn({ gates }: Plan, start: Node | null): boolean {
  for (let node = start; node; node = composedParent(node)) {
    const gate = gates.get(node as Element)
    if (gate !== undefined) return gate
    if (node.nodeType === 1 && (node as Element).hasAttribute(UI_ATTRIBUTE)) return false
  }
  return false
}

/** Where two inspectors disagree, the one that hides or disables wins. */
export function mergePlans(plans: readonly Plan[]): Plan {
  if (plans.length === 1) return plans[0]!
  const merged = emptyPlan()
  for (const plan of plans) {
    for (const node of plan.hidden) merged.hidden.add(node)
    for (const element of plan.widgets) merged.widgets.add(element)
    for (const [element, hides] of plan.dehydrated)
      if (!merged.dehydrated.get(element)) merged.dehydrated.set(element, hides)
    for (const [element, disables] of plan.gates)
      merged.gates.set(element, disables || plans.some((each) => isDisabledIn(each, element)))
  }
  return merged
}

/** A form's controls shadow its methods by their names, and "matches" is a likely one. */
export function matches(element: Element, selector: string): boolean {
  return Element.prototype.matches.call(element, selector)
}

/** The hosts of Fiberscope's own UI. They move into the app's modal dialog while one is open. */
export function ownUiIn(trees: Iterable<Node>): Element[] {
  return [...trees].flatMap((tree) => [...(tree as ParentNode).querySelectorAll(`[${UI_ATTRIBUTE}]`)])
}

/** All ancestors of some nodes, across shadow roots. */
export function nodesAbove(nodes: Iterable<Node>): Set<Node> {
  const above = new Set<Node>()
  for (const node of nodes)
    for (let up = composedParent(node); up && !above.has(up); up = composedParent(up)) above.add(up)
  return above
}

/** The documents, shadow roots and detached trees that some nodes are in. */
export function treesOf(nodes: Iterable<Node>): Set<Node> {
  const trees = new Set<Node>()
  for (const node of nodes) trees.add(node.getRootNode())
  return trees
}
