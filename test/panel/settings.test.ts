import { act, renderHook } from '@testing-library/react'
import { afterEach, expect, test, vi } from 'vitest'
import { useSettings } from '../../src/panel/settings.ts'

const KEY = 'fiberscope.panel'
/** As released. Every later version has to open it whole. */
const VERSION_1 =
  '{"version":1,"showsElements":true,"onlyOwnCode":true,"wrappers":"/^Styled/","sideShare":0.25}'
const DEFAULTS = { showsElements: false, onlyOwnCode: false, wrappers: '', sideShare: 0.4 }

function settingsFrom(stored: string) {
  localStorage.setItem(KEY, stored)
  return renderHook(useSettings).result
}

afterEach(() => vi.restoreAllMocks())

test('version 1 opens whole', () => {
  expect(settingsFrom(VERSION_1).current[0]).toEqual({
    showsElements: true,
    onlyOwnCode: true,
    wrappers: '/^Styled/',
    sideShare: 0.25,
  })
})

test.each(['', 'null', '[1]', '"text"', '{"sideShare":7,"wrappers":{}}'])(
  '%j gives the defaults',
  (stored) => {
    expect(settingsFrom(stored).current[0]).toEqual(DEFAULTS)
  },
)

test('a change keeps the fields that another version or tab wrote', () => {
  const settings = settingsFrom('{"version":1,"future":1}')
  act(() => settings.current[1]({ wrappers: 'Box' }))
  expect(JSON.parse(localStorage.getItem(KEY)!)).toEqual({ version: 1, future: 1, wrappers: 'Box' })
})

test('with storage full, a change still holds', () => {
  const settings = settingsFrom('{}')
  vi.spyOn(Storage.prototype, 'setItem').mockImplementation(() => {
    throw new DOMException('Full', 'QuotaExceededError')
  })
  act(() => settings.current[1]({ showsElements: true }))
  expect(settings.current[0].showsElements).toBe(true)
})
