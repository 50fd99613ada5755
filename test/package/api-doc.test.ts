// @vitest-environment node
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { projectPath } from '../harness/project-path.ts'
import { EXPORTS } from './exports.ts'

const read = (path: string) => readFileSync(projectPath(path), 'utf8')
const namesIn = (text: string, pattern: RegExp) => [...text.matchAll(pattern)].map(([, name]) => name).sort()
const doc = read('docs/api.md')

test('the API page lists exactly what is exported', () => {
  const rows = [...doc.matchAll(/^\| `(fiberscope[/\w]*)` \|(.*)\|(.*)\|$/gm)]
  const listed = rows.map(([, entry, values, types]) => [
    entry,
    { values: namesIn(values, /`(\w+)`/g), types: namesIn(types, /`(\w+)`/g) },
  ])

  expect(Object.fromEntries(listed)).toEqual(EXPORTS)
})

test.each([
  ['Inspector', 'src/inspector/types.ts'],
  ['TreeNode', 'src/inspector/types.ts'],
  ['Rule', 'src/inspector/types.ts'],
  ['Recording', 'src/renders/recording-types.ts'],
  ['Render', 'src/renders/recording-types.ts'],
  ['TreeAdapter', 'src/core/adapter.ts'],
  ['Traversal', 'src/core/traversal.ts'],
])('the API page lists exactly the members of %s', (name, file) => {
  const section = doc.split(/^#+ /m).find((each) => each.startsWith(`\`${name}\`\n`))!
  const [declaration] = new RegExp(`^export interface ${name}\\b[^]*?^}`, 'm').exec(read(file))!

  expect(namesIn(section, /^\| `(\w+)/gm)).toEqual(namesIn(declaration, /^ {2}(?:readonly )?(\w+)/gm))
})
