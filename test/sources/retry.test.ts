// @vitest-environment happy-dom
import { expect, test } from 'vitest'
import { connect } from '../backend/connect.ts'
import { mountSite } from './mock-site.ts'

const SHOP = `import { useState } from 'react'
function Shop() {
  const [count] = useState(0)
  return <button>{count}</button>
}
export const App = () => <Shop />`

async function mountFailing(ending: string, status?: number) {
  const network = { isDown: true, failures: 0 }
  const site = await mountSite({ 'src/main.tsx': SHOP }, { version: 19, build: 'development' }, (address) => {
    if (!network.isDown || !address.endsWith(ending)) return undefined
    network.failures++
    if (status) return new Response('', { status })
    throw new TypeError('Failed to fetch')
  })
  return { ...site, network }
}

test.each([
  ['.js', undefined, 'main.js could not be fetched (the network'],
  ['.map', 503, 'The source map of main.js could not be fetched (HTTP 503)'],
])(
  'a failed fetch of %s is named in the details, and repeated at the next selection',
  async (ending, status, note) => {
    const { container, network } = await mountFailing(ending, status)
    const panel = connect(container)
    await panel.select('App')
    expect((await panel.details()).source.note).toContain(note)

    network.isDown = false
    await panel.select('Shop')
    await expect.poll(async () => (await panel.details()).source).toMatchObject({ line: 2, note: null })
    await expect
      .poll(async () => (await panel.details()).usedAt)
      .toMatchObject({ file: 'src/main.tsx', line: 6 })
    await expect.poll(async () => (await panel.details()).hooks?.rows[0]).toMatchObject({ variable: 'count' })
  },
)

test('recoverNames fetches again what failed', async () => {
  const { app, network } = await mountFailing('.js')
  expect(app.find('Shop')!.source).toBeNull()
  network.isDown = false
  expect((await app.recoverNames()).problems).toEqual([])
  expect(app.find('Shop')!.source).toMatchObject({ line: 2 })
  expect(app.find('button')!.usedAt).toMatchObject({ line: 4 })
})

test('a map that the server does not have is not asked for again', async () => {
  const { app, network } = await mountFailing('.map', 404)
  const before = network.failures
  await app.recoverNames()
  expect(network.failures).toBe(before)
})
