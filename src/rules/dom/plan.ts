export const HIDDEN_ATTRIBUTE = 'data-fiberscope-hidden'
export const DISABLED_ATTRIBUTE = 'data-fiberscope-disabled'
export const ENABLED_ATTRIBUTE = 'data-fiberscope-enabled'

/** What rules want of the DOM. */
export interface Plan {
  /** Elements and text nodes. */
  hidden: Set<Node>
  /** Where a disabled area begins (true), and where a live one begins inside it (false). */
  gates: Map<Element, boolean>
  /** Elements in disabled areas that have input handlers. */
  widgets: Set<Element>
  /** Server HTML that React will compare as it hydrates, so it must not change; and whether to hide it. */
  dehydrated: Map<Element, boolean>
}

export function emptyPlan(): Plan {
  return { hidden: new Set(), gates: new Map(), widgets: new Set(), dehydrated: new Map() }
}

/** Where two inspectors disagree, the one that covers wins. */
export function mergePlans(plans: readonly Plan[]): Plan {
  if (plans.length === 1) return plans[0]!
  const merged = emptyPlan()
  for (const plan of plans) {
    for (const node of plan.hidden) merged.hidden.add(node)
    for (const element of plan.widgets) merged.widgets.add(element)
    for (const key of ['gates', 'dehydrated'] as const) {
      for (const [element, covers] of plan[key])
        merged[key].set(element, covers || merged[key].get(element) === true)
    }
  }
  return merged
}

/** The documents, shadow roots and detached trees that some nodes are in. */
export function treesOf(nodes: Iterable<Node>): Set<Node> {
  const trees = new Set<Node>()
  for (const node of nodes) trees.add(node.getRootNode())
  return trees
}
