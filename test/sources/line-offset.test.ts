import { afterEach, expect, test, vi } from 'vitest'
import { readLineOffset, lineOffsetOf } from '../../src/sources/stacks/line-offset.ts'
import type { StackFrame } from '../../src/sources/stacks/stack-frames.ts'

// The map of each script has one mapping: from the note, at 3:3, to the element at 8:31.
vi.mock('../../src/sources/on-demand.ts', () => ({
  loadRecovery: async () => ({
    resolveFrames: async (frames: StackFrame[]) =>
      frames.map(({ line, column }) =>
        line === 3 && column === 3 ? { file: 'App.tsx', line: 8, column: 31, isMapped: true } : undefined,
      ),
  }),
}))
afterEach(() => void vi.unstubAllGlobals())

test.each([
  ['a header that the notes count', 'let prevRefreshReg', 27, 31, 19],
  ['a header that they do not', 'let prevRefreshReg', 8, 31, 0],
  ['a note with no mapping of its own', 'let prevRefreshReg', 27, 5, 0],
  ['no header', '', 27, 31, 0],
])('%s', async (name, header, line, column, shift) => {
  const script = `${header}\njsxDEV("p", {}, void 0, false, {\n  lineNumber: ${line},\n  columnNumber: ${column}\n})`
  vi.stubGlobal('$RefreshReg$', () => {})
  vi.stubGlobal('fetch', async () => new Response(script))
  const origin = { url: { href: `http://localhost/${encodeURI(name)}.tsx`, line: 0, column: 0 } }
  expect(lineOffsetOf(origin)).toBeUndefined()
  await readLineOffset(origin)
  expect(lineOffsetOf(origin)).toBe(shift)
})
