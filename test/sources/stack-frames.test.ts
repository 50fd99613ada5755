// @vitest-environment node
import { transformSync } from 'esbuild'
import { expect, test } from 'vitest'
import { frameSourceIn } from '../../src/sources/stacks/frame-source.ts'
import { callerIn } from '../../src/sources/stacks/jsx-caller.ts'
import { Lines } from '../../src/sources/scripts/lines.ts'
import { SourceMap } from '../../src/sources/maps/source-map.ts'
import { parseStack } from '../../src/sources/stacks/stack-frames.ts'
import { pathAt } from '../../src/sources/syntax/walk.ts'

const NEXT = 'webpack-internal:///(app-pages-browser)/./app/page.tsx'
const SCOPED = 'http://127.0.0.1:80/@fs/a.js?t=1'

test.each([
  [`    at Object.useState (${SCOPED}:3:14)`, 'Object.useState', SCOPED],
  [`    at ${SCOPED}:3:14`, '', SCOPED],
  [`    at async load [as default] (${SCOPED}:3:14)`, 'load', SCOPED],
  [`    at new Cart (${NEXT}:3:14)`, 'Cart', NEXT],
  [`    at ${NEXT}:3:14`, '', NEXT],
  ['    at Array.map (<anonymous>)', 'Array.map', ''],
  [`    at eval (eval at run (${SCOPED}:1:1), <anonymous>:3:14)`, 'eval', ''],
  [`useCart@${SCOPED}:3:14`, 'useCart', SCOPED],
  [`@${SCOPED}:3:14`, '', SCOPED],
  [`setTimeout handler*App/<@${SCOPED}:3:14`, 'App/<', SCOPED],
  [`run@${SCOPED} line 2 > eval:3:14`, 'run', ''],
  ['map@[native code]', 'map', ''],
])('reads the frame %j', (text, functionName, url) => {
  const position = url ? { line: 3, column: 14 } : { line: 0, column: 0 }
  expect(parseStack(`${text}\n`)).toEqual([{ functionName, url, ...position }])
})

test('a message is no frame', () => {
  expect(parseStack(`Error: mail a@b:1:2\n    at ${SCOPED}:3:14`)).toMatchObject([{ url: SCOPED }])
})

test.each(['\n', '\r\n', '\r', '\u2028', '\u2029'])(
  'takes a frame to its source, past a %j',
  async (lineEnd) => {
    const source = `/* a${lineEnd}b */\nexport function Cart(): void {\n  const [open] = useState(false)\n}`
    const built = transformSync(source, {
      loader: 'ts',
      sourcemap: true,
      sourcefile: 'src/cart.ts',
      minify: true,
    })
    const script = { label: 'a.js', url: 'http://127.0.0.1/a.js', code: new Lines(built.code) }
    const loaded = { map: await SourceMap.read(built.map, script.code), base: script.url, isPicked: false }
    const frame = { functionName: '', url: script.url, line: 1, column: built.code.indexOf('useState') + 1 }

    const found = frameSourceIn(script, frame, loaded)!
    expect(found).toMatchObject({
      file: 'src/cart.ts',
      line: 4,
      column: 18,
      isLibrary: false,
      isMapped: true,
    })
    expect(pathAt((await found.syntax())!, found.code!.offset).at(-1)).toMatchObject({ name: 'useState' })

    const unmapped = frameSourceIn(script, frame, 'It has no map.')!
    expect(unmapped).toMatchObject({ file: 'a.js', line: 1, isMapped: false })
    expect(pathAt((await unmapped.syntax())!, unmapped.code!.offset).at(-1)).toMatchObject({
      name: 'useState',
    })
    expect(frameSourceIn(script, { ...frame, line: 9 }, loaded)).toBeUndefined()
  },
)

test.each([
  ['jsx', 3],
  ['exports.jsx', 3],
  ['Module.jsx', 3],
  ['Object.jsxs', 3],
  ['app.jsx', 2],
  ['./src/App.jsx', 2],
  ['Module../src/index.jsx', 2],
])('with %s as the caller of React, the JSX is in frame %i', (name, line) => {
  const frames = ['exports.jsxDEV', name, 'load'].map(
    (each, index) => `    at ${each} (http://127.0.0.1/a.js:${index + 1}:1)`,
  )
  const error = Object.assign(new Error(), { stack: ['Error: react-stack-top-frame', ...frames].join('\n') })
  expect(callerIn(error)?.line).toBe(line)
})
