import { expect, test } from 'vitest'
import { isToggleShortcut } from '../../src/overlay/launcher.ts'
import { shortcutOf } from '../../src/panel/shortcuts.ts'

const alt = { altKey: true }
const ctrl = { ctrlKey: true }
const press = (key: string, code: string, more: object) => ({ key, code, keyCode: 0, ...more }) as any

test.each([
  ['QWERTY', press('d', 'KeyD', alt), 'disable'],
  ['Dvorak', press('d', 'KeyH', alt), 'disable'],
  ['Dvorak', press('h', 'KeyJ', alt), 'hide'],
  ['Dvorak', press('e', 'KeyD', alt), null],
  ['Dvorak', press(';', 'KeyZ', ctrl), null],
  ['Bépo', press('à', 'KeyZ', ctrl), null],
  ['QWERTZ', press('z', 'KeyY', ctrl), 'undo'],
  ['Russian', press('я', 'KeyZ', ctrl), 'undo'],
  ['Russian', press('Я', 'KeyZ', { ...ctrl, shiftKey: true }), 'redo'],
  ['Russian', press('а', 'KeyF', ctrl), 'search'],
  ['Greek', press('π', 'KeyP', alt), 'pick'],
  ['a Mac', press('∂', 'KeyD', alt), 'disable'],
  ['Dvorak on a Mac', press('∂', 'KeyH', { ...alt, keyCode: 68 }), 'disable'],
  ['AltGr', press('đ', 'KeyD', { ...alt, ...ctrl }), null],
])('on %s, %o is %s', (_layout, event, shortcut) => {
  expect(shortcutOf(event)).toBe(shortcut)
})

test.each([
  ['Dvorak', 'F', 'KeyY', true],
  ['Dvorak', 'U', 'KeyF', false],
  ['Russian', 'А', 'KeyF', true],
  ['a Mac', 'Ï', 'KeyF', true],
])('on %s, Alt+Shift with %s at %s toggles the overlay: %s', (_layout, key, code, toggles) => {
  expect(isToggleShortcut(press(key, code, { ...alt, shiftKey: true }))).toBe(toggles)
})
