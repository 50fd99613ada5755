import * as v from 'valibot'
import { MAX_MESSAGE_LENGTH, encodeMessage, decodeMessage } from '../src/bridge/envelope.ts'
import type { Transport } from '../src/bridge/transport.ts'

// The channel between a frame's page script (main world) and its content script (isolated world).
// The page can read and forge all of it. A frame of another origin can do neither, as it could with postMessage.

export type World = 'page' | 'content'

// `document.open()` drops the listeners of the document and the window, but not those of `performance`.
const target: EventTarget = performance
// Taken before the page can replace them.
const [dispatch, listen, unlisten] = [
  target.dispatchEvent.bind(target),
  target.addEventListener.bind(target),
  target.removeEventListener.bind(target),
]

/** One world's end of a named channel. A message arrives before `post` returns. */
export function worldTransport(own: World, name: string): Transport {
  const typeFor = (world: World): string => `fiberscope:${world}:${name}`
  return {
    post: (detail) =>
      void dispatch(new CustomEvent(typeFor(own === 'page' ? 'content' : 'page'), { detail })),
    on(listener) {
      const onEvent = (event: Event): void => {
        const text: unknown = (event as CustomEvent).detail
        if (typeof text === 'string' && text.length <= MAX_MESSAGE_LENGTH) listener(text)
      }
      listen(typeFor(own), onEvent)
      return () => unlisten(typeFor(own), onEvent)
    },
  }
}

export const REACT_BUILDS = ['development', 'production'] as const

const ruleSetText = v.nullable(v.string())

const MESSAGES_TO = {
  page: v.variant('type', [
    v.object({ type: v.literal('pong') }),
    v.object({ type: v.literal('ready'), wasInspected: v.boolean() }),
    v.object({ type: v.literal('load-rules'), text: ruleSetText }),
    v.object({ type: v.literal('storage-problem'), problem: v.nullable(v.string()) }),
    v.object({ type: v.literal('find-react'), documentId: v.string() }),
    v.object({ type: v.picklist(['attach', 'detach']), viewerId: v.string() }),
  ]),
  content: v.variant('type', [
    v.object({ type: v.picklist(['started', 'ping']) }),
    v.object({ type: v.literal('rules-changed'), text: ruleSetText }),
    v.object({ type: v.literal('react'), build: v.nullable(v.picklist(REACT_BUILDS)) }),
  ]),
}

export type MessageTo<To extends World> = v.InferOutput<(typeof MESSAGES_TO)[To]>

export function postToWorld<To extends World>(to: To, message: MessageTo<To>): void {
  worldTransport(to === 'page' ? 'content' : 'page', 'control').post(encodeMessage(message))
}

/** Subscribes to the valid messages for a world. Returns a function that unsubscribes. */
export function onWorldMessage<Own extends World>(
  own: Own,
  listener: (message: MessageTo<Own>) => void,
): () => void {
  return worldTransport(own, 'control').on((text) => {
    const parsed = v.safeParse(MESSAGES_TO[own], decodeMessage(text))
    if (parsed.success) listener(parsed.output)
  })
}
