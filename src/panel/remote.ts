import { useEffect, useLayoutEffect, useMemo, useSyncExternalStore } from 'react'
import type { Client } from '../bridge/client.ts'
import type { Reply, Topic } from '../bridge/replies.ts'
import type { Method, Params } from '../bridge/requests.ts'

/** The latest reply to one request. At most one is in flight, so a slow page builds no queue. */
class Remote<M extends Method> {
  private readonly client: Client
  private readonly method: M
  private readonly onError: (error: unknown) => void
  private params: Params<M> | null = null
  private reply: Reply<M> | undefined
  private replyJson = ''
  private isInFlight = false
  private isStale = false
  private listener: (() => void) | undefined
  private pollTimer: ReturnType<typeof setTimeout> | undefined
  private readonly pollMs: number | undefined

  constructor(client: Client, method: M, onError: (error: unknown) => void, pollMs?: number) {
    this.client = client
    this.method = method
    this.onError = onError
    this.pollMs = pollMs
  }

  readonly read = (): Reply<M> | undefined => this.reply

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listener = listener
    return () => (this.listener = undefined)
  }

  follow(): () => void {
    const stop = this.client.on(this.method as Topic, () => void this.refresh())
    return () => {
      stop()
      this.setParams(null)
    }
  }

  setParams(params: Params<M> | null): void {
    this.params = params
    void this.refresh()
  }

  private async refresh(): Promise<void> {
    clearTimeout(this.pollTimer)
    this.isStale = true
    if (this.isInFlight) return
    this.isInFlight = true
    const began = performance.now()
    while (this.isStale && this.params) {
      this.isStale = false
      await this.client.request(this.method, this.params).then((reply) => this.accept(reply), this.onError)
    }
    this.isInFlight = false
    // A value that is slow to read is read less often.
    if (this.pollMs && this.params)
      this.pollTimer = setTimeout(() => void this.refresh(), this.pollMs + 20 * (performance.now() - began))
  }

  private accept(reply: Reply<M>): void {
    const text = JSON.stringify(reply)
    if (text === this.replyJson) return
    this.replyJson = text
    this.reply = reply
    this.listener?.()
  }
}

interface Connection {
  client: Client
  report: (error: unknown) => void
}

/** Sends a request, and again when the parameters change or the page invalidates it. Null parameters send nothing. */
export function useRemote<M extends Method>(
  { client, report }: Connection,
  method: M,
  params: Params<M> | null,
  pollMs?: number,
): Reply<M> | undefined {
  const remote = useMemo(() => new Remote(client, method, report, pollMs), [client, method, report, pollMs])
  const paramsText = JSON.stringify(params)
  useLayoutEffect(() => remote.follow(), [remote])
  useEffect(() => remote.setParams(JSON.parse(paramsText) as Params<M> | null), [remote, paramsText])
  return useSyncExternalStore(remote.subscribe, remote.read)
}
