import { onTestFinished } from 'vitest'
import { connectBackend } from '../../src/backend/backend.ts'
import { createClient } from '../../src/bridge/client.ts'
import type { Row } from '../../src/bridge/replies.ts'
import type { ValuePath, View } from '../../src/bridge/requests.ts'
import { createTransportPair } from '../../src/bridge/transport.ts'
import { createSession } from '../../src/inspector/session.ts'
import { pageRecordingOf } from '../../src/renders/page-recording.ts'

/** A query for the row's node. */
const titleOf = ({ name, id, indexKey }: Row) => [name, id ?? indexKey ?? []].flat().join('#')

/** A backend on a container, and a client that stands in for the panel. */
export function connect(container: Element) {
  const session = createSession(container)
  const [panelEnd, pageEnd] = createTransportPair()
  const backend = connectBackend(pageEnd, session, () => null)
  const client = createClient(panelEnd)
  let isClosed = false
  function close() {
    if (isClosed) return
    isClosed = true
    client.close()
    backend.dispose()
    session.book.restart([])
    pageRecordingOf(session.scope).stop()
  }
  onTestFinished(close)
  const { request } = client
  let drift = 0

  async function rows() {
    const answer = await request('rows', { top: -1e6, visible: 300, drift })
    drift = answer.drift
    return answer.rows
  }
  const row = async (title: string) => (await rows()).find((each) => titleOf(each) === title)!

  return {
    backend,
    client,
    close,
    session,
    panelEnd,
    request,
    rows,
    row,
    status: () => request('status', {}),
    view: (view: Partial<View>) =>
      request('setView', { query: '', wrappers: '', showsElements: false, onlyOwnCode: false, ...view }),
    /** The rows on one line: a dot for each level, and a plus after a collapsed one. */
    outline: async () =>
      (await rows())
        .map((each) => '.'.repeat(each.level - 1) + titleOf(each) + (each.isOpen === false ? '+' : ''))
        .join(' '),
    selected: async () => (await rows()).filter((each) => each.isSelected).map(titleOf),
    async select(title: string) {
      const { handle } = await row(title)
      await request('select', { handle, mode: 'only' })
      return handle
    },
    async details(...open: ValuePath[]) {
      const paths = [['props'], ['state'], ['hooks'], ['context'], ...open]
      return (await request('details', { open: paths.map((path) => ({ path, offset: 0 })) }))!
    },
    rules: async () =>
      (await request('rules', {})).map(({ effect, query, matches }) => `${effect} ${query} (${matches})`),
  }
}

export type Connection = ReturnType<typeof connect>

/** The details' lines, as "props.label: preview". */
export async function linesOf(panel: Connection, ...open: ValuePath[]) {
  const { lines } = await panel.details(...open)
  return lines
    .filter(({ path }) => path.length > 1)
    .map(({ path, label, preview }) => `${path[0]}.${label}: ${preview}`)
}
