import { useLayoutEffect, useMemo } from 'react'
import { createClient, type Client } from '../../src/bridge/client.ts'
import type { Line } from '../tab/tab-watcher.ts'

/** A client for the backend in a frame, which runs only as long as the client is in use. */
export function useClient(line: Line | undefined): Client | null {
  const client = useMemo(() => {
    if (!line) return null
    let isAttached = false
    return createClient({
      on: (listener) => line.on(listener),
      post(text) {
        // The panel's effects make their first requests before an effect here could run.
        if (!isAttached) line.send({ type: 'attach' })
        isAttached = true
        line.post(text)
      },
    })
  }, [line])

  useLayoutEffect(
    () => () => {
      client?.close()
      line?.send({ type: 'detach' })
    },
    [client, line],
  )
  return client
}
