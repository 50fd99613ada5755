import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import { buildExtension } from './build-extension.ts'
import { bundle, projectRoot } from './bundle.ts'

await rm(join(projectRoot, 'dist'), { recursive: true, force: true })
await bundle({
  entries: {
    index: 'src/index.ts',
    core: 'src/core/index.ts',
    install: 'src/install.ts',
    overlay: 'src/overlay/index.ts',
    vite: 'src/integrations/vite/index.ts',
    playwright: 'src/integrations/playwright/index.ts',
  },
  outDir: 'dist',
  format: 'es',
  minify: false,
})
await bundle({ entries: { global: 'src/global.ts' }, outDir: 'dist', format: 'iife', minify: true })
for (const name of ['vite', 'playwright']) {
  await bundle({
    entries: { [name]: `src/integrations/${name}/page.ts` },
    outDir: 'dist/page',
    format: 'iife',
    minify: true,
    variable: 'fiberscopePage',
  })
}
await buildExtension()
