import { expect, test, vi } from 'vitest'
import { installHook } from '../../src/fiber/commits/global-hook.ts'
import { createInspector } from '../../src/index.ts'

test("another renderer's tree is listed, and its host nodes are not taken for DOM elements", async () => {
  // Both tell of deprecations inside the renderer.
  vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  installHook()
  const { createRoot, extend } = await import('@react-three/fiber')
  const { Group, Mesh } = await import('three')
  extend({ Group, Mesh })
  function Scene() {
    return <group children={<mesh name="cube" />} />
  }
  const root = createRoot(document.createElement('canvas'))
  const gl = { render() {}, setSize() {}, setPixelRatio() {} } as any
  await root.configure({ gl, frameloop: 'never', size: { width: 1, height: 1, top: 0, left: 0 } })
  root.render(<Scene />)

  const app = createInspector()
  const cube = await vi.waitUntil(() => app.find('Scene > group > [name=cube]'), { timeout: 20_000 })
  expect([cube.name, cube.kind, cube.elements, app.find(':text(cube)')]).toEqual([
    'mesh',
    'element',
    [],
    null,
  ])
  root.unmount()
  await vi.waitUntil(() => !cube.mounted, { timeout: 20_000 })
  expect(app.find(Scene)).toBeNull()
})
