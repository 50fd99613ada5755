import type { Client } from '../../bridge/client.ts'
import { MAX_MAP_BYTES } from '../../bridge/requests.ts'
import { encodingOfJson } from '../../core/json-encoding.ts'

/** JSON can spell one byte in six characters, and even then a part fits in a message. */
const PART_BYTES = 512 * 1024

/** Sends a map file to the page in parts. */
export async function sendMap(
  client: Client,
  file: File,
  onProgress: (share: number) => void,
): Promise<void> {
  const { name, size } = file
  if (size > MAX_MAP_BYTES) throw new Error(`${name} is larger than the limit of 200 MB.`)
  const decoder = new TextDecoder(encodingOfJson(new Uint8Array(await file.slice(0, 2).arrayBuffer())))
  for (let start = 0, isLast = false; !isLast; start += PART_BYTES) {
    onProgress(start / (size || 1))
    isLast = start + PART_BYTES >= size
    const bytes = await file.slice(start, start + PART_BYTES).arrayBuffer()
    const text = decoder.decode(bytes, { stream: !isLast })
    await client.request('addMapPart', { name, text, isFirst: start === 0, isLast })
  }
}
