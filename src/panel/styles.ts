import base from './styles/base.css?inline'
import details from './styles/details.css?inline'
import layout from './styles/layout.css?inline'
import rules from './styles/rules.css?inline'
import search from './styles/search.css?inline'
import sourceMaps from './styles/source-maps.css?inline'
import tree from './styles/tree.css?inline'
import types from './styles/types.css?inline'
import widgets from './styles/widgets.css?inline'

/** A constructed sheet, which a strict CSP allows where it would refuse a `<style>`. */
export function sheetOf(...texts: string[]): CSSStyleSheet {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(texts.join('\n'))
  return sheet
}

export function panelSheet(): CSSStyleSheet {
  return sheetOf(base, widgets, layout, search, tree, details, types, rules, sourceMaps)
}
