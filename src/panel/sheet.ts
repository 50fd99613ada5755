import { panelWindow } from './panel-window.ts'

/** A constructed sheet, which a strict CSP allows where it would refuse a `<style>`. */
export function sheetOf(...texts: string[]): CSSStyleSheet {
  const sheet = new (panelWindow().CSSStyleSheet)()
  sheet.replaceSync(texts.join('\n'))
  return sheet
}
