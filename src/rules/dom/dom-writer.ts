import { sharedState } from '../../fiber/shared-state.ts'
import { Attachments } from './attachments.ts'
import { DisabledAreas } from './disabled-areas.ts'
import { blurSoon } from './gestures.ts'
import { HiddenElements } from './hidden-elements.ts'
import { HiddenText } from './hidden-text.ts'
import { DISABLED_ATTRIBUTE, HIDDEN_ATTRIBUTE, mergePlans, treesOf, type Plan } from './plan.ts'
import { StyleSheets } from './style-sheets.ts'

const [HIDDEN, DISABLED] = [`[${HIDDEN_ATTRIBUTE}]`, `[${DISABLED_ATTRIBUTE}]`]
const UNFOCUSABLE = `${HIDDEN}, ${HIDDEN} *, ${DISABLED}:disabled, ${DISABLED} :disabled`

/** The only writer to the app's DOM. With two, each would mistake the other's attributes for the app's. */
export interface DomWriter {
  /** Applies one owner's plan. Null removes it. */
  claim(owner: object, plan: Plan | null): void
  /** Handles the app's pending mutations now, without waiting for the observers. */
  settle(): void
}

export function domWriter(): DomWriter {
  // Other versions of Fiberscope on the page share it, so its key, its methods and `Plan` must not change.
  return sharedState('ledger.1', createDomWriter)
}

function createDomWriter(): DomWriter {
  const plans = new Map<object, Plan>()
  const sheets = new StyleSheets()
  const elements = new HiddenElements()
  const text = new HiddenText()
  const areas = new DisabledAreas()

  // An animation hides without a trace in the DOM, and so without a hydration warning.
  const serverHtml = new Attachments<Element>((element) => {
    const unseen = { display: 'none', visibility: 'hidden', position: 'fixed' }
    const animation = element.animate?.([unseen, unseen], { fill: 'both' })
    return () => animation?.cancel()
  })

  return {
    claim(owner, claimed) {
      if (claimed) plans.set(owner, claimed)
      else if (!plans.delete(owner)) return
      const plan = mergePlans([...plans.values()])
      const hiddenText = new Set<Node>()
      for (const node of plan.hidden) if (node.nodeType === 3) hiddenText.add(node)
      const hiddenElements = (
        hiddenText.size === 0
          ? plan.hidden
          : new Set([...plan.hidden].filter((node) => !hiddenText.has(node)))
      ) as Set<Element>
      const hidingTrees = treesOf(hiddenElements)
      const gatedTrees = areas.set(plan)

      sheets.setTrees(new Set([...hidingTrees, ...gatedTrees]))
      text.set(hiddenText)
      elements.set(hiddenElements, hidingTrees)
      blurSoon([...hidingTrees, ...gatedTrees], UNFOCUSABLE)
      serverHtml.setMembers(
        new Set([...plan.dehydrated.keys()].filter((element) => plan.dehydrated.get(element))),
      )
    },
    settle() {
      for (const part of [sheets, areas, text, elements]) part.settle()
    },
  }
}
