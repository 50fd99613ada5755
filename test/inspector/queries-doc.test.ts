import { readFileSync } from 'node:fs'
import { compileFunction } from 'node:vm'
import { render } from '@testing-library/react'
import React from 'react'
import { transformWithOxc } from 'vite'
import { beforeEach, expect, test } from 'vitest'
import { createTraversal } from '../../src/core/index.ts'
import { createInspector, QueryError } from '../../src/index.ts'

const doc = readFileSync('docs/queries.md', 'utf8')
const blocks = (language: string) =>
  Array.from(doc.matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'gm')), ([, code]) => code!)

/** The first two cells of each row, in the tables whose second column has this heading. */
function rows(heading: string): string[][] {
  const tables = doc.split('\n\n').filter((part) => part.startsWith(`| Query | ${heading} |`))
  const lines = tables.flatMap((table) => table.split('\n').slice(2))
  return lines.map((line) => /^\| `(.+?)` \| (.+?) \|/.exec(line)!.slice(1))
}

const run = (code: string, names: object) =>
  compileFunction(code, Object.keys(names))(...Object.values(names))
const { code } = await transformWithOxc(blocks('jsx')[0]!, 'app.jsx', { jsx: { runtime: 'classic' } })
const { App, Field } = run(`${code}; return { App, Field }`, { React })

beforeEach(() => void render(React.createElement(App)))

test.each(rows('Finds'))('%s finds %s', (query, expected) => {
  const found = createInspector().findAll(query)
  expect(found.map(({ name, id }) => (id ? `${name}#${id}` : name)).join(', ')).toBe(expected)
})

test.each(rows('Message'))('%s is refused', (query, message) => {
  const position = Number(/position (\d+)/.exec(message)![1])
  expect(() => createInspector().find(query)).toThrow(new QueryError(message, position))
})

test.each(blocks('js'))('code example %# gives the values in its comments', (example) => {
  expect.assertions(example.split(' // ').length - 1)
  const checked = example.replace(/^(.+) \/\/ (.+)$/gm, 'expect($1).toEqual($2)')
  run(checked, { expect, createInspector, createTraversal, Field })
})
