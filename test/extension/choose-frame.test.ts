import { expect, test } from 'vitest'
import { chooseFrame } from '../../extension/panel/choose-frame.ts'
import type { FrameStatus } from '../../extension/tab/messages.ts'

const frame = (documentId: string, url: string, react: FrameStatus['react'], isTop = false) =>
  ({ documentId, url, react, isTop }) as FrameStatus

const top = frame('top', 'https://a.test/', 'production', true)
const advert = frame('advert', 'https://b.test/', 'production')
const story = frame('story', 'https://a.test/preview?id=1', 'development')
const otherStory = frame('other', 'https://a.test/preview?id=2', 'development')

test('without a choice: a development build, then the top frame, then the first with React', () => {
  expect(chooseFrame([advert, top, story], null)).toBe(story)
  expect(chooseFrame([story, { ...top, react: 'development' }], null)?.isTop).toBe(true)
  expect(chooseFrame([advert, top], null)).toBe(top)
  expect(chooseFrame([{ ...top, react: null }, advert], null)).toBe(advert)
  expect(chooseFrame([{ ...top, react: null }], top)).toBeUndefined()
})

test('a choice holds, and passes to the document that takes its place', () => {
  const twin = { ...story, documentId: 'twin' }
  expect(chooseFrame([story, twin], twin)).toBe(twin)
  expect(chooseFrame([story, otherStory], { ...otherStory, documentId: 'gone' })).toBe(otherStory)
  expect(chooseFrame([story, advert], frame('gone', 'https://b.test/?again', 'production'))).toBe(advert)
  expect(chooseFrame([story, top], frame('gone', 'https://c.test/', 'production', true))).toBe(top)
  expect(chooseFrame([top, story], advert)).toBe(story)
})
