import { render } from '@testing-library/react'
import fc from 'fast-check'
import { createElement } from 'react'
import { expect, test, vi } from 'vitest'
import { createClient, DisconnectedError, wholeText } from '../../src/bridge/client.ts'
import { MAX_MESSAGE_LENGTH, encodeMessage } from '../../src/bridge/envelope.ts'
import { REQUESTS } from '../../src/bridge/requests.ts'
import { createTransportPair } from '../../src/bridge/transport.ts'
import { connect } from '../backend/connect.ts'

/** A client whose page answers each request with these messages. */
function clientOf(answer: (id: number) => unknown[]) {
  const [panelEnd, pageEnd] = createTransportPair()
  pageEnd.on((message) =>
    answer(JSON.parse(message as string).id).forEach((each) => pageEnd.post(each as string)),
  )
  return createClient(panelEnd)
}

test('messages that are not of this protocol are dropped, and the true answer still arrives', async () => {
  const client = clientOf((id) => [
    undefined,
    { protocol: 1, id, result: 'not text' },
    'null',
    '{"protocol":1,',
    JSON.stringify({ protocol: 2, id, result: 'newer' }),
    JSON.stringify({ protocol: 1, id, result: 'x'.repeat(MAX_MESSAGE_LENGTH) }),
    encodeMessage({ id: id + 1, result: 'for another request' }),
    encodeMessage({ changed: ['no such topic'] }),
    encodeMessage({ id, result: 'Row#1' }),
  ])
  expect(await client.request('selector', { handle: 1 })).toBe('Row#1')
})

test.each([
  ['of the wrong type', 'rows'],
  ['with a negative count', { total: -1, start: 0, rows: [], drift: 0, activeIndex: null }],
  ['with a malformed row', { total: 1, start: 0, rows: [{ name: {} }], drift: 0, activeIndex: null }],
])('an answer %s is refused', async (_, result) => {
  const client = clientOf((id) => [encodeMessage({ id, result })])
  await expect(client.request('rows', { top: 0, visible: 1, drift: 0 })).rejects.toThrow(
    'malformed answer to "rows"',
  )
})

test('closing rejects what is waiting and all that follows', async () => {
  const client = clientOf(() => [])
  const waiting = client.request('status', {})
  client.close()
  await expect(waiting).rejects.toThrow(DisconnectedError)
  await expect(client.request('status', {})).rejects.toThrow(DisconnectedError)
})

test('a request over the size limit is refused before it is sent', async () => {
  const answer = vi.fn(() => [])
  await expect(
    clientOf(answer).request('importRules', { base64: 'x'.repeat(MAX_MESSAGE_LENGTH) }),
  ).rejects.toThrow('over the limit')
  expect(answer).not.toHaveBeenCalled()
})

test('a page cannot keep a long text going for ever', async () => {
  const client = clientOf((id) => [encodeMessage({ id, result: { text: '', hasMore: true } })])
  expect(await wholeText(client, { text: 'start', hasMore: true })).toBe('start')
})

test('the backend answers an unknown or malformed request with an error', async () => {
  const { request } = connect(render(createElement('p')).container)
  await expect(request('constructor' as never, {} as never)).rejects.toThrow('does not know this request')
  await expect(request('select', { handle: -1, mode: 'only' })).rejects.toThrow('"select" is malformed')
  await expect(request('select', { handle: 99, mode: 'only' })).rejects.toThrow('no longer mounted')
})

test('the backend answers every request once, whatever its parameters', async () => {
  const panel = connect(render(createElement('p')).container)
  const answered: number[] = []
  panel.panelEnd.on((message) => answered.push(...[JSON.parse(message as string).id ?? []].flat()))
  const requests = fc.sample(fc.tuple(fc.constantFrom(...Object.keys(REQUESTS)), fc.jsonValue()), 500)

  requests.forEach(([method, params], index) =>
    panel.panelEnd.post(encodeMessage({ id: 1000 + index, method, params })),
  )

  expect((await panel.status()).hasReact).toBe(true)
  expect(answered.filter((id) => id >= 1000)).toEqual(requests.map((_, index) => 1000 + index))
})
