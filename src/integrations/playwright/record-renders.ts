import { parseReactQuery } from '../../fiber/tree/filters.ts'
import { readRecordingFile } from '../../renders/files/read-file.ts'
import type { Recording } from '../../renders/recording-types.ts'
import { LogRecording } from '../../renders/recording.ts'
import { inPage } from './in-page.ts'

interface Page {
  addInitScript(script: { content: string }): Promise<unknown>
  evaluate(expression: string): Promise<unknown>
}

export interface RecordOptions {
  /** A query: only the nodes that match when they render are recorded. Unlike a later query, it can test props. */
  target?: string
  /** Reads the page's source maps, so that a minified build has original names, and findings have locations. */
  sourceNames?: boolean
}

let lastId = 0

/** Records what renders in a page's main frame during an action. If the action navigates, that is the last document. */
export async function recordRenders(
  page: Page,
  action: () => unknown,
  options: RecordOptions = {},
): Promise<Recording> {
  if (
    typeof page?.addInitScript !== 'function' ||
    typeof page.evaluate !== 'function' ||
    typeof action !== 'function'
  )
    throw new TypeError('recordRenders takes a Playwright page, and then a function that acts on it.')
  const { target = null, sourceNames } = options
  if (target !== null && typeof target !== 'string') throw new TypeError('target must be a query.')
  if (target !== null) parseReactQuery(target)

  const id = ++lastId
  const start = `${inPage()}.startRecording(${id}, ${JSON.stringify(target)}, ${sourceNames === true})`
  const drop = `${inPage()}.dropRecording(${id})`
  const script = (await page.addInitScript({ content: start })) as { dispose?(): Promise<void> } | undefined
  try {
    await page.evaluate(start)
    await action()
    const text = await page.evaluate(`${inPage()}.finishRecording(${id})`)
    if (typeof text !== 'string')
      throw new Error('The recording was lost: the page is on a document that runs no scripts.')
    return new LogRecording(readRecordingFile(text))
  } finally {
    // The page may have closed, and the action's own error says more. Older Playwrights keep every init script.
    await Promise.allSettled([
      script?.dispose?.() ?? page.addInitScript({ content: drop }),
      page.evaluate(drop),
    ])
  }
}
