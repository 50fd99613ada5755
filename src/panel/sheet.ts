/** A constructed sheet, which a strict CSP allows where it would refuse a `<style>`. */
export function sheetOf(...texts: string[]): CSSStyleSheet {
  const sheet = new CSSStyleSheet()
  sheet.replaceSync(texts.join('\n'))
  return sheet
}
