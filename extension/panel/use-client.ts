import { useLayoutEffect, useMemo } from 'react'
import { createClient, type Client } from '../../src/bridge/client.ts'
import type { Connection } from '../tab/tab-watcher.ts'

/** A client for the backend in a frame, which runs only as long as the client is in use. */
export function useClient(connection: Connection | undefined): Client | null {
  const client = useMemo(() => {
    if (!connection) return null
    let isAttached = false
    return createClient({
      on: (listener) => connection.on(listener),
      post(text) {
        // The panel's effects make their first requests before an effect here could run.
        if (!isAttached) connection.send({ type: 'attach' })
        isAttached = true
        connection.post(text)
      },
    })
  }, [connection])

  useLayoutEffect(
    () => () => {
      client?.close()
      connection?.send({ type: 'detach' })
    },
    [client, connection],
  )
  return client
}
