import { readPageScript } from '../page-scripts.ts'

let expression: string | undefined

/** An expression for the exports of page.ts. A frame runs the bundle once, for the selector and all rules. */
export function inPage(): string {
  return (expression ??= `(globalThis[Symbol.for('fiberscope.playwright.1')] ??= (() => {
${readPageScript('playwright')}
return fiberscopePage })())`)
}
