import * as v from 'valibot'
import { encodeMessage, decodeMessage } from '../bridge/envelope.ts'
import type { Reply } from '../bridge/replies.ts'
import { requestEnvelope, REQUESTS, type Method, type Params } from '../bridge/requests.ts'
import type { Transport } from '../bridge/transport.ts'
import type { Announcer } from './announcer.ts'

export type Handlers<Methods extends Method = Method> = {
  [M in Methods]: (params: Params<M>) => Reply<M> extends null ? void : Reply<M> | Promise<Reply<M>>
}

/** Answers each well-formed request. An error goes to the panel and never to the page. */
export function serve(transport: Transport, announcer: Announcer, handlers: Handlers): () => void {
  function answer(method: string, params: unknown): unknown {
    if (!Object.hasOwn(REQUESTS, method)) throw new Error('The page does not know this request.')
    const parsed = v.safeParse(REQUESTS[method as Method], params)
    if (!parsed.success) throw new Error(`The request "${method}" is malformed.`)
    return handlers[method as Method](parsed.output as never)
  }

  let isServing = true
  const stop = transport.on((message) => {
    const request = v.safeParse(requestEnvelope, decodeMessage(message))
    if (!request.success) return
    const { id, method, params } = request.output
    const began = performance.now()
    const succeed = (result: unknown): string => encodeMessage({ id, result: result ?? null })
    const fail = (error: unknown): string =>
      encodeMessage({
        id,
        error: error instanceof Error ? error.message.slice(0, 2000) : 'The page failed to answer.',
      })
    let reply: string | Promise<string>
    try {
      const result = answer(method, params)
      reply = isAwaited(result) ? result.then(succeed).catch(fail) : succeed(result)
    } catch (error) {
      reply = fail(error)
    }
    announcer.charge(performance.now() - began)
    if (typeof reply === 'string') transport.post(reply)
    else void reply.then((late) => isServing && transport.post(late))
  })
  return () => {
    isServing = false
    stop()
  }
}

/** The page may have a `Promise` of its own. */
function isAwaited(result: unknown): result is Promise<unknown> {
  return typeof (result as Promise<unknown> | undefined)?.then === 'function'
}
