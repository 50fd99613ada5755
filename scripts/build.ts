import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import { bundle, projectRoot } from './bundle.ts'

await rm(join(projectRoot, 'dist'), { recursive: true, force: true })
await bundle({
  entries: {
    index: 'src/index.ts',
    core: 'src/core/index.ts',
    install: 'src/install.ts',
    overlay: 'src/overlay/index.ts',
    vite: 'src/integrations/vite/index.ts',
  },
  outDir: 'dist',
  format: 'es',
  minify: false,
})
await bundle({ entries: { global: 'src/global.ts' }, outDir: 'dist', format: 'iife', minify: true })
await bundle({
  entries: { vite: 'src/integrations/vite/page.ts' },
  outDir: 'dist/page',
  format: 'iife',
  minify: true,
  variable: 'fiberscopePage',
})
