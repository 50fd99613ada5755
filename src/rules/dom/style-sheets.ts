import { UI_ATTRIBUTE } from '../../fiber/dom/dom-links.ts'
import { Attachments } from './attachments.ts'
import { DIMMED_ATTRIBUTE, HIDDEN_ATTRIBUTE, VEILED_ATTRIBUTE } from './plan.ts'

const HIDDEN = `[${HIDDEN_ATTRIBUTE}]`
const VEILED = `[${VEILED_ATTRIBUTE}]`
const DIMMED = `[${DIMMED_ATTRIBUTE}]`
const SIMPLE = ':is(:disabled,:not(:has(>*)))'

// Among !important declarations, a layer wins over unlayered CSS. An app's earlier layer can still
// win `display`, so the properties after it keep the element unseen until `HiddenElements` sets an inline style.
// To dim by `opacity` would reveal what the app made transparent. A filter would move a widget's
// positioned descendants, so a widget that has children gets a mask.
const LAYERED_CSS = `@layer fiberscope{
${HIDDEN}{display:none!important;transition:none!important;position:fixed!important;visibility:hidden!important;opacity:0!important;content-visibility:hidden!important}
${VEILED}{position:fixed!important}
${VEILED},${VEILED} *{visibility:hidden!important;transition:none!important}
${VEILED}::backdrop,${VEILED} ::backdrop{display:none!important}
${VEILED} [${UI_ATTRIBUTE}],${VEILED} [${UI_ATTRIBUTE}] *{visibility:visible!important}
${DIMMED}${SIMPLE}{filter:opacity(.6)!important}
${DIMMED}:not(${SIMPLE}){mask:linear-gradient(#0009,#0009) no-clip!important}
${DIMMED},${DIMMED} *{cursor:not-allowed!important}
}`

/** Puts the rules' CSS into each document and shadow root that has a marked element. */
export class StyleSheets {
  private readonly sheets = new Map<Node, CSSStyleSheet>()
  private readonly styled = new Attachments<Node>((tree) => this.attach(tree))

  setTrees(trees: ReadonlySet<Node>): void {
    this.styled.setMembers(
      new Set([...trees].map((tree) => (tree.nodeType === 1 ? tree.ownerDocument! : tree))),
    )
    this.settle()
  }

  /** An app that assigns `adoptedStyleSheets` drops ours. */
  settle(): void {
    for (const [tree, sheet] of this.sheets as Map<Document, CSSStyleSheet>) {
      if (!tree.adoptedStyleSheets.includes(sheet))
        tree.adoptedStyleSheets = [...tree.adoptedStyleSheets, sheet]
    }
  }

  private attach(tree: Node): () => void {
    const owner = tree.ownerDocument ?? (tree as Document)
    const holder = tree as Document
    // An adopted sheet passes a strict CSP and adds nothing to the DOM. jsdom has none, nor layers.
    if (Array.isArray(holder.adoptedStyleSheets) && owner.defaultView) {
      const sheet = owner === document ? new CSSStyleSheet() : new owner.defaultView.CSSStyleSheet()
      sheet.replaceSync(LAYERED_CSS)
      this.sheets.set(tree, sheet)
      return () => {
        this.sheets.delete(tree)
        holder.adoptedStyleSheets = holder.adoptedStyleSheets.filter((each) => each !== sheet)
      }
    }
    const style = owner.createElement('style')
    style.textContent = `${HIDDEN}{display:none!important}`
    if (tree === owner) owner.head?.append(style)
    return () => style.remove()
  }
}
