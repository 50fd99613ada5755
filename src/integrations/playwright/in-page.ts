import { readPageScript } from '../page-scripts.ts'

export interface Page {
  addInitScript(script: { content: string }): Promise<unknown>
  evaluate(expression: string): Promise<unknown>
}

/** The exports of page.ts, in a frame that has run `inPage()`. */
export const IN_PAGE = "globalThis[Symbol.for('fiberscope.playwright.2')]"

let expression: string | undefined

/** An expression for the exports of page.ts. A frame runs the bundle once, for the selector and all rules. */
export function inPage(): string {
  return (expression ??= `(${IN_PAGE} ??= (() => {
${readPageScript('playwright')}
return fiberscopePage })())`)
}

/** Runs `start` in the present document and in each new one while a job lasts, and then `drop`. */
export async function withInitScript<Result>(
  page: Page,
  start: string,
  drop: string,
  job: () => Promise<Result>,
): Promise<Result> {
  const script = (await page.addInitScript({ content: start })) as { dispose?(): Promise<void> } | undefined
  try {
    await page.evaluate(start)
    return await job()
  } finally {
    // The page may have closed, and the job's own error says more. Older Playwrights keep every init script.
    await Promise.allSettled([
      script?.dispose?.() ?? page.addInitScript({ content: drop }),
      page.evaluate(drop),
    ])
  }
}
