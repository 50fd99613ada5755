import { pace } from '../pace.ts'

const STALL_MS = 30_000
/** A multiple of four, which base64 needs. */
const BASE64_SLICE = 1 << 18

// Errors here and in source-map.ts have a message that is appended to the file's name.

/** Whether a download failed for a reason that may be temporary. */
export function isTemporary(problem: unknown): boolean {
  return (
    typeof problem === 'string' &&
    / (?:sent nothing|could not be fetched \((?:the network|HTTP (?:5|408|429)))/.test(problem)
  )
}

/** Fetches text with the page's own rights. */
export async function download(
  url: string,
  options: Pick<RequestInit, 'cache' | 'headers' | 'method' | 'body'>,
  onProgress?: (bytes: number) => void,
): Promise<{ text: string; response: Response; bytes: number }> {
  const controller = new AbortController()
  const unlessStalled = async <Value>(step: Promise<Value>): Promise<Value> => {
    const timer = setTimeout(() => controller.abort(), STALL_MS)
    try {
      return await step
    } catch {
      throw new Error(
        controller.signal.aborted
          ? 'sent nothing for 30 seconds'
          : 'could not be fetched (the network, CORS or the page’s CSP)',
      )
    } finally {
      clearTimeout(timer)
    }
  }
  try {
    const response = await unlessStalled(fetch(url, { ...options, signal: controller.signal }))
    if (!response.ok) throw new Error(`could not be fetched (HTTP ${response.status})`)
    checkSize(Number(response.headers.get('content-length')))
    const reader = response.body?.getReader()
    const decoder = new TextDecoder()
    let text = ''
    let bytes = 0
    for (let chunk; reader && (chunk = (await unlessStalled(reader.read())).value);) {
      checkSize((bytes += chunk.length))
      text += decoder.decode(chunk, { stream: true })
      onProgress?.(bytes)
      await pace()
    }
    return { text, response, bytes }
  } catch (error) {
    controller.abort()
    throw error
  }
}

/** The text of a data: URL. `fetch` could read it too, but not under most CSPs. */
export async function decodeDataUrl(url: string): Promise<string> {
  const start = url.indexOf(',') + 1
  checkSize((url.length - start) * 0.75)
  try {
    const body = percentDecoded(url.slice(start))
    if (!/; *base64,$/i.test(url.slice(0, start))) return body
    const decoder = new TextDecoder()
    let text = ''
    for (let at = 0; at < body.length; at += BASE64_SLICE) {
      const binary = atob(body.slice(at, at + BASE64_SLICE))
      const bytes = new Uint8Array(binary.length)
      for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index)
      text += decoder.decode(bytes, { stream: true })
      await pace()
    }
    return text
  } catch {
    throw new Error('is not a valid data: URL')
  }
}

/** As in any URL, a percent sign that begins no escape is literal. */
function percentDecoded(text: string): string {
  return text.includes('%') ? decodeURIComponent(text.replace(/%(?![\da-f]{2})/gi, '%25')) : text
}

export const MAX_MAP_BYTES = 200 * 1024 * 1024

/** Throws, with a message to append to the file's name, if a script or map is too large to read. */
export function checkSize(bytes: number): void {
  if (bytes > MAX_MAP_BYTES) throw new Error('is larger than the limit of 200 MB')
}
