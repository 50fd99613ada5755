import * as v from 'valibot'
import { Emitter } from '../core/emitter.ts'
import { encodeMessage, decodeMessage } from './envelope.ts'
import { pageMessage, REPLIES, type Reply, type TextPart, type Topic } from './replies.ts'
import type { Method, Params } from './requests.ts'
import type { Transport } from './transport.ts'

const MAX_TEXT_LENGTH = 100_000_000

/** The panel's end of the bridge, to one document. */
export interface Client {
  request<M extends Method>(method: M, params: Params<M>): Promise<Reply<M>>
  /** Returns a function that stops listening. */
  on(topic: Topic, listener: () => void): () => void
  /** Rejects the requests that are waiting, and all later ones, with a `DisconnectedError`. */
  close(): void
}

export class DisconnectedError extends Error {
  override message = 'The connection to the page was lost.'
}

interface Waiting {
  resolve(result: unknown): void
  reject(error: Error): void
}

export function createClient(transport: Transport): Client {
  const waiting = new Map<number, Waiting>()
  const changes = new Emitter<[readonly Topic[]]>()
  let lastId = 0
  let isClosed = false

  const stopListening = transport.on((message) => {
    const parsed = v.safeParse(pageMessage, decodeMessage(message), { abortEarly: true })
    if (!parsed.success) return
    const body = parsed.output
    if ('changed' in body) return changes.emit(body.changed)
    if ('error' in body) waiting.get(body.id)?.reject(new Error(body.error))
    else waiting.get(body.id)?.resolve(body.result)
    waiting.delete(body.id)
  })

  return {
    async request(method, params) {
      if (isClosed) throw new DisconnectedError()
      const id = ++lastId
      const message = encodeMessage({ id, method, params })
      const result = await new Promise((resolve, reject) => {
        waiting.set(id, { resolve, reject })
        transport.post(message)
      })
      const parsed = v.safeParse(REPLIES[method], result, { abortEarly: true })
      if (!parsed.success) throw new Error(`The page gave a malformed answer to "${method}".`)
      return parsed.output as Reply<typeof method>
    },
    on: (topic, listener) => changes.subscribe((topics) => topics.includes(topic) && listener()),
    close() {
      isClosed = true
      stopListening()
      for (const request of waiting.values()) request.reject(new DisconnectedError())
      waiting.clear()
    },
  }
}

/** Fetches the rest of a text that is too long for one message. */
export async function wholeText(client: Client, first: TextPart): Promise<string> {
  let { text, hasMore } = first
  while (hasMore) {
    const part = await client.request('moreText', {})
    text += part.text
    hasMore = part.hasMore && part.text !== ''
    if (text.length > MAX_TEXT_LENGTH)
      throw new Error('The text is over the limit of 100 million characters.')
  }
  return text
}
