import { parseReactQuery } from '../../fiber/tree/filters.ts'
import { readRecordingFile } from '../../renders/files/read-file.ts'
import type { Recording } from '../../renders/recording-types.ts'
import { LogRecording } from '../../renders/recording.ts'
import { inPage, withInitScript, type Page } from './in-page.ts'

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
  return withInitScript(page, start, `${inPage()}.dropRecording(${id})`, async () => {
    await action()
    const text = await page.evaluate(`${inPage()}.finishRecording(${id})`)
    if (typeof text !== 'string')
      throw new Error('The recording was lost: the page is on a document that runs no scripts.')
    return new LogRecording(readRecordingFile(text))
  })
}
