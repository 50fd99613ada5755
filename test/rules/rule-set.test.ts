// @vitest-environment node
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { checkSize, readRuleSet } from '../../src/rules/rule-set.ts'

// Every later release must open this file, so it is never edited.
const text = readFileSync('test/rules/rule-set-v1.json', 'utf8')
const RULES = [
  { effect: 'isolate', query: 'Page' },
  { effect: 'hide', query: 'Banner, Card[title="Café ☕"]' },
  { effect: 'show', query: 'Banner#cookies' },
  { effect: 'disable', query: 'Form' },
  { effect: 'enable', query: 'Form #cancel' },
  { effect: 'hide', query: 'Form', paused: true },
]
const BOM = '\uFEFF'
const withFields = (fields: object) => JSON.stringify({ ...JSON.parse(text), ...fields })
const withRule = (rule: unknown) => withFields({ rules: [RULES[0], rule] })

test.each<[string, unknown]>([
  ['an object', JSON.parse(text)],
  ['text', text],
  ['text with a byte-order mark', BOM + text],
  ['CRLF', text.replaceAll('\n', '\r\n')],
  ['an ArrayBuffer', new TextEncoder().encode(text).buffer],
  ['part of a buffer', Buffer.from(`[[${text}]]`).subarray(2, -2)],
  ['UTF-8 with a byte-order mark', Buffer.from(BOM + text)],
  ['UTF-16 LE', Buffer.from(BOM + text, 'utf16le')],
  ['UTF-16 BE', Buffer.from(BOM + text, 'utf16le').swap16()],
  ['UTF-16 LE with no mark', Buffer.from(text, 'utf16le')],
  ['UTF-16 BE with no mark', Buffer.from(text, 'utf16le').swap16()],
  ['a file with a field of its own', withFields({ comment: 'For screenshots' })],
])('reads version 1 from %s', (_, source) => {
  expect(readRuleSet(source)).toEqual({ format: 'fiberscope-rules', version: 1, rules: RULES })
})

test.each<[string, unknown, string]>([
  ['an empty file', new Uint8Array(), 'it is empty'],
  ['a cut-off file', text.slice(0, 90), 'it is not valid JSON'],
  ['a legacy code page', Buffer.from(text, 'latin1'), 'Save it as UTF-8'],
  ['UTF-16 that was read as UTF-8', Buffer.from(text, 'utf16le').toString(), 'pass its bytes'],
  ['other JSON', '{"name":"app"}', '"format" is not "fiberscope-rules"'],
  ['null', null, '"format" is not'],
  ['a newer version', withFields({ version: 2 }), 'format version 2, and this Fiberscope reads up to 1'],
  ['a version as text', withFields({ version: '1' }), '"version" must be the number 1'],
  ['no list', withFields({ rules: {} }), '"rules" must be a list'],
  ['a null rule', withRule(null), 'rule 2 needs an "effect"'],
  ['an unknown effect', withRule({ effect: 'blur', query: 'A' }), 'one of hide, show, disable'],
  ['no query', withRule({ effect: 'hide' }), 'rule 2 needs a "query"'],
  ['a bad query', withRule({ effect: 'hide', query: 'A[' }), 'the query of rule 2 is malformed'],
  ['a bad pause', withRule({ ...RULES[0], paused: 'no' }), '"paused" in rule 2'],
  ['too many rules', withFields({ rules: Array(1001).fill(RULES[0]) }), 'it has 1001 rules'],
  ['over 1 MB of bytes', Buffer.from(text.padEnd(2 ** 20 + 1)), 'limit of 1 MB'],
  ['text that is over 1 MB as a file', withFields({ comment: '☕'.repeat(400_000) }), 'limit of 1 MB'],
])('refuses %s, and names the cause', (_, source, cause) => {
  expect(() => readRuleSet(source)).toThrow(cause)
})

test('a file of exactly 1 MB is within the limit', () => {
  const bytes = Buffer.alloc(2 ** 20, ' ')
  bytes.write(text)
  expect(readRuleSet(bytes).rules).toEqual(RULES)
  expect(() => checkSize(bytes.length + 1)).toThrow('limit of 1 MB')
})
