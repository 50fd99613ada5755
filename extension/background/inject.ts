export const CONTENT_SCRIPT = 'content.js'
export const PAGE_SCRIPT = 'page.js'

const CHUNK = /^page\/\w[\w-]*\.js$/
const MAX_CHUNKS = 50

type Sender = chrome.runtime.MessageSender

/** The page's CSP does not apply to these scripts. Resolves to whether they ran. */
async function inject(sender: Sender, world: 'ISOLATED' | 'MAIN', files: string[]): Promise<boolean> {
  const { tab, documentId, frameId } = sender
  const tabId = tab!.id!
  const target = documentId ? { tabId, documentIds: [documentId] } : { tabId, frameIds: [frameId!] }
  try {
    await chrome.scripting.executeScript({ target, world, files, injectImmediately: true })
    return true
  } catch {
    // The document has gone, or named a file that we do not have.
    return false
  }
}

export async function injectFrame(sender: Sender): Promise<boolean> {
  return (await inject(sender, 'ISOLATED', [CONTENT_SCRIPT])) && inject(sender, 'MAIN', [PAGE_SCRIPT])
}

/** The file names come from the page, so only chunks of the page script are allowed. */
export async function injectChunks(sender: Sender, files: string[]): Promise<boolean> {
  return (
    files.length <= MAX_CHUNKS && files.every((file) => CHUNK.test(file)) && inject(sender, 'MAIN', files)
  )
}
