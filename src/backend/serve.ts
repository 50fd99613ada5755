import * as v from 'valibot'
import { seal, unseal } from '../bridge/envelope.ts'
import type { Reply } from '../bridge/replies.ts'
import { requestEnvelope, REQUESTS, type Method, type Params } from '../bridge/requests.ts'
import type { Transport } from '../bridge/transport.ts'
import type { Announcer } from './announcer.ts'

export type Handlers<Methods extends Method = Method> = {
  [M in Methods]: (params: Params<M>) => Reply<M> extends null ? void : Reply<M>
}

/** Answers each well-formed request. An error goes to the panel and never to the page. */
export function serve(transport: Transport, announcer: Announcer, handlers: Handlers): () => void {
  function answer(method: string, params: unknown): unknown {
    if (!Object.hasOwn(REQUESTS, method)) throw new Error('The page does not know this request.')
    const parsed = v.safeParse(REQUESTS[method as Method], params)
    if (!parsed.success) throw new Error(`The request "${method}" is malformed.`)
    return handlers[method as Method](parsed.output as never)
  }

  return transport.on((message) => {
    const request = v.safeParse(requestEnvelope, unseal(message))
    if (!request.success) return
    const { id, method, params } = request.output
    const began = performance.now()
    let reply: string
    try {
      reply = seal({ id, result: answer(method, params) ?? null })
    } catch (error) {
      reply = seal({
        id,
        error: error instanceof Error ? error.message.slice(0, 2000) : 'The page failed to answer.',
      })
    }
    announcer.charge(performance.now() - began)
    transport.post(reply)
  })
}
