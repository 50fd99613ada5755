// @vitest-environment node
import { expect, test } from 'vitest'
import { closingComment } from '../../src/sources/maps/closing-comment.ts'

const DATA = `data:application/json,${encodeURIComponent(`{"a":"it's (2*3)"}`)}`

test.each([
  ['//# sourceMappingURL=a.map', 'a.map'],
  ['//#sourceMappingURL=a.map\n', 'a.map'],
  ['//@ \t sourceMappingURL=a.map \r\n\r\n', 'a.map'],
  ['/*#sourceMappingURL=a.map*/', 'a.map'],
  ['/*# sourceMappingURL=a.map */ /* end\n */\n//# debugId=1', 'a.map'],
  ['//# sourceMappingURL=a.map\n// set sourceMappingURL= to change it', 'a.map'],
  ['//# sourceMappingURL=a.map\n//# sourceURL=a.js\n\n}', 'a.map'],
  [`//# sourceMappingURL=${DATA}`, DATA],
])('%j names its map', (comment, value) => {
  expect(closingComment(`go();${comment}`, 'sourceMappingURL')).toEqual([value, 5])
})

test.each([
  '',
  '//# sourceMappingURL=',
  '//# sourceMappingURL=a.map\ngo()',
  '// sourceMappingURL=a.map',
  `add("//# sourceMappingURL="+name)`,
  'add(`\n//# sourceMappingURL=a.map`)',
])('%j names none', (code) => {
  expect(closingComment(code, 'sourceMappingURL')).toEqual([])
})
