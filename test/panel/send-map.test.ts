// @vitest-environment node
import { expect, test } from 'vitest'
import { encodeMessage } from '../../src/bridge/envelope.ts'
import { sendMap } from '../../src/panel/source-maps/send-map.ts'

async function partsOf(file: File) {
  const parts: any[] = []
  const client: any = {
    request: async (_: string, params: object) => parts.push(JSON.parse(encodeMessage(params))),
  }
  await sendMap(client, file, () => {})
  return parts
}

test('parts fit in a message and split no character', async () => {
  const text = '\u0001'.repeat(600_000) + '🛒€'.repeat(200_000)
  const parts = await partsOf(new File([text], 'main.js.map'))
  expect(parts.map((part) => part.text).join('') === text).toBe(true)
  expect(parts.map(({ isFirst, isLast }) => +isFirst + 2 * +isLast)).toEqual([1, 0, 0, 2])
})

test.each(['', '\ufeff'])('reads UTF-16 in either byte order, with the mark %j', async (mark) => {
  const text = JSON.stringify({ names: ['🛒€'.repeat(100_000)] })
  for (const bytes of [Buffer.from(mark + text, 'utf16le'), Buffer.from(mark + text, 'utf16le').swap16()]) {
    const parts = await partsOf(new File([bytes], 'main.js.map'))
    expect(parts.map((part) => part.text).join('') === text).toBe(true)
  }
})

test('a file over 200 MB is refused unread', async () => {
  const file = { name: 'main.js.map', size: 200 * 1024 * 1024 + 1 } as File
  await expect(partsOf(file)).rejects.toThrow('main.js.map is larger than the limit of 200 MB.')
})
