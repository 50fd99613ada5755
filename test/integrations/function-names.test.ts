// @vitest-environment node
import { transformSync } from 'esbuild'
import { createServer, type Plugin } from 'vite'
import { afterEach, expect, test, vi } from 'vitest'
import fiberscope from '../../src/integrations/vite/index.ts'

const SOURCE = `const memo = <T,>(type: T) => type
export const Row = memo(function Row(depth: number): unknown { return depth ? Row(depth - 1) : { Row, Row3: 'Row3' } })
export const Row2 = memo(function Row2() {})
export const Cell2 = memo(function Cell2() {}), Other = memo(function Other2() {})
export const Table = memo(class Table {})`

/** As Vite 7 compiles TypeScript. */
const esbuild: Plugin = {
  name: 'esbuild',
  resolveId: (id) => (id === '/rows.js' ? id : null),
  load: (id) => (id === '/rows.js' ? SOURCE : null),
  transform: (code, id) =>
    id === '/rows.js' ? transformSync(code, { loader: 'ts', sourcemap: true, sourcefile: id }) : null,
}

afterEach(() => vi.unstubAllEnvs())

test.each(['true', ''])('functions keep the names of the source, with VITEST=%j', async (value) => {
  expect(transformSync(SOURCE, { loader: 'ts' }).code).toContain('function Row3(')
  vi.stubEnv('VITEST', value)
  const server = await createServer({
    configFile: false,
    logLevel: 'error',
    plugins: [fiberscope(), esbuild],
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null },
  })
  try {
    const { Row, Row2, Cell2, Other, Table } = await server.ssrLoadModule('/rows.js')
    expect([Row, Row2, Cell2, Other, Table].map(({ name }) => name)).toEqual([
      'Row',
      'Row2',
      'Cell2',
      'Other2',
      'Table',
    ])
    expect(Row(1)).toEqual({ Row, Row3: 'Row3' })
  } finally {
    await server.close()
  }
})
