import { execFileSync } from 'node:child_process'
import { projectPath } from '../harness/project-path.ts'
import { expect, test } from '../harness/test.ts'

const SCRIPT = `
  import './dist/install.js'
  import './dist/core.js'
  import { createInspector } from './dist/index.js'
  const app = createInspector()
  const found = [[...app.walk()], app.findAll('*'), app.fromElement(null), app.hide('Banner').matches]
  console.log(JSON.stringify([...found, '__REACT_DEVTOOLS_GLOBAL_HOOK__' in globalThis]))
`

test('the package loads in Node with no DOM, finds nothing, and lets the process end', () => {
  const output = execFileSync(process.execPath, ['--input-type=module', '--eval', SCRIPT], {
    cwd: projectPath(),
    encoding: 'utf8',
    timeout: 60_000,
  })
  expect(JSON.parse(output)).toEqual([[], [], null, [], false])
})
