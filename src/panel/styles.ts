import { sheetOf } from './sheet.ts'
import base from './styles/base.css?inline'
import commit from './styles/commit.css?inline'
import details from './styles/details.css?inline'
import effects from './styles/effects.css?inline'
import hooks from './styles/hooks.css?inline'
import layout from './styles/layout.css?inline'
import problems from './styles/problems.css?inline'
import renderTable from './styles/render-table.css?inline'
import renders from './styles/renders.css?inline'
import rules from './styles/rules.css?inline'
import search from './styles/search.css?inline'
import sourceMaps from './styles/source-maps.css?inline'
import touch from './styles/touch.css?inline'
import tree from './styles/tree.css?inline'
import types from './styles/types.css?inline'
import waits from './styles/waits.css?inline'
import widgets from './styles/widgets.css?inline'

export function panelSheet(): CSSStyleSheet {
  return sheetOf(
    base,
    widgets,
    layout,
    search,
    tree,
    details,
    hooks,
    problems,
    types,
    rules,
    sourceMaps,
    renders,
    renderTable,
    commit,
    effects,
    waits,
    touch,
  )
}
