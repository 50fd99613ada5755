export const PROTOCOL_VERSION = 1
/** In characters of JSON. A longer message is dropped unread. */
export const MAX_MESSAGE_LENGTH = 4_000_000

export function encodeMessage(body: object): string {
  const message = JSON.stringify({ protocol: PROTOCOL_VERSION, ...body })
  if (message.length > MAX_MESSAGE_LENGTH)
    throw new Error('The message is over the limit of 4 million characters.')
  return message
}

/** The body of a message, for a schema to check. Null unless it is JSON of this version, within the limit. */
export function decodeMessage(message: unknown): object | null {
  if (typeof message !== 'string' || message.length > MAX_MESSAGE_LENGTH) return null
  try {
    const body = JSON.parse(message) as { protocol?: unknown }
    return body.protocol === PROTOCOL_VERSION ? body : null
  } catch {
    return null
  }
}
