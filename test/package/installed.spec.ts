import { publint } from 'publint'
import { pageLaunchOptions } from '../harness/chromium-launch.ts'
import { expect, test } from '../harness/test.ts'
import { startVite, type DevServer } from '../integrations/dev-server.ts'
import { examples } from './examples.ts'
import { EXPORTS } from './exports.ts'
import { UserProject } from './user-project.ts'

const PACKAGE = 'node_modules/fiberscope'
const ENTRIES = Object.keys(EXPORTS)

let project: UserProject
let vite: DevServer

// One install serves them all.
test.describe.configure({ mode: 'default', timeout: 180_000 })

test.beforeAll(async ({}, { project: { name } }) => {
  test.setTimeout(600_000)
  project = await UserProject.create(name === 'pack' || name === 'git' ? name : 'linked')
  vite = await startVite(project.path('node_modules/vite'), project.folder)
})

test.afterAll(async () => {
  await vite?.stop()
  await project?.remove()
})

const countOf = (ending: RegExp) => Object.keys(examples()).filter((path) => ending.test(path)).length

test('holds the build and its licences, needs no other package, and satisfies publint', async () => {
  const expected =
    /^(?:package\.json|README\.md|LICENSE|dist\/(?:THIRD-PARTY-LICENSES\.md|(?:page\/)?(?:chunks\/)?[\w-]+\.c?js|types\/.+\.d\.c?ts))$/
  expect((await project.list(PACKAGE)).filter((path) => !expected.test(path))).toEqual([])
  expect(await project.read(PACKAGE, 'LICENSE')).toContain('MIT License')
  const notices = await project.read(PACKAGE, 'dist/THIRD-PARTY-LICENSES.md')
  for (const name of ['react-dom', 'lucide-react', 'valibot', '@jridgewell/trace-mapping'])
    expect(notices).toMatch(new RegExp(`## ${name} [^#]*Copyright`))

  const manifest = JSON.parse(await project.read(PACKAGE, 'package.json'))
  expect(Object.keys(manifest).filter((key) => /dependencies/i.test(key))).toEqual(['devDependencies'])
  expect(Object.keys(manifest.exports).map((path) => path.replace('.', 'fiberscope'))).toEqual([
    ...ENTRIES,
    'fiberscope/package.json',
  ])
  expect((await publint({ pkgDir: project.path(PACKAGE), pack: false, strict: true })).messages).toEqual([])
})

test('each entry exports what is promised, and does nothing on a server', async () => {
  await project.write({
    'server.mjs': `
      import { createRequire } from 'node:module'
      const before = Reflect.ownKeys(globalThis)
      const values = {}
      for (const entry of ${JSON.stringify(ENTRIES)}) values[entry] = Object.keys(await import(entry))
      const added = Reflect.ownKeys(globalThis).filter((key) => !before.includes(key)).map(String)
      const { createInspector, QueryError } = createRequire(import.meta.url)('fiberscope')
      ;(await import('fiberscope/overlay')).mountOverlay().unmount()
      const hasOneError = QueryError === (await import('fiberscope/core')).QueryError
      console.log(JSON.stringify({ values, added, hasOneError, matches: createInspector().hide('*').matches }))`,
  })

  expect(JSON.parse(await project.node(['server.mjs']))).toEqual({
    values: Object.fromEntries(ENTRIES.map((entry) => [entry, EXPORTS[entry].values])),
    added: [],
    hasOneError: true,
    matches: [],
  })
})

test('the types are those promised, and stand alone under bundler and node16 resolution', async () => {
  const { exports } = JSON.parse(await project.read(PACKAGE, 'package.json'))
  for (const [entry, { values, types }] of Object.entries(EXPORTS)) {
    const declarations = await project.read(PACKAGE, exports[entry.replace('fiberscope', '.')].types)
    const names = declarations.matchAll(/^export (?:type )?(?:\{ (?:type )?|declare \w+ |interface )?(\w+)/gm)
    expect([...names].map(([, name]) => name).sort(), entry).toEqual([...values, ...types].sort())
  }

  await project.write({
    'alone/entries.ts': `${ENTRIES.map((entry, index) => `import * as entry${index} from '${entry}'`).join('\n')}
      // @ts-expect-error A type that had decayed to any would take this.
      window.fiberscope.createInspector().find('Row')?.depth.toUpperCase()`,
  })
  const required = ENTRIES.filter((entry) => exports[entry.replace('fiberscope', '.')].require)
  await project.write({
    'alone/required-entries.cts': required
      .map((entry, index) => `import * as entry${index} from '${entry}'`)
      .join('\n'),
  })
  for (const [module, moduleResolution] of [
    ['esnext', 'bundler'],
    ['node16', 'node16'],
  ]) {
    const compilerOptions = {
      module,
      moduleResolution,
      strict: true,
      skipLibCheck: false,
      types: [],
      lib: ['es2020', 'dom'],
    }
    await project.write({ 'alone/tsconfig.json': JSON.stringify({ compilerOptions }) })
    const files = await project.node([
      'node_modules/typescript/bin/tsc',
      '-p',
      'alone',
      '--noEmit',
      '--listFiles',
    ])
    expect(
      files
        .split('\n')
        .filter((file) => file && !/\/lib\.[^/]*$|\/fiberscope\/dist\/types\/|entries\.c?ts$/.test(file)),
    ).toEqual([])
  }
})

test("tsc accepts the docs' examples", async () => {
  const compilerOptions = {
    module: 'esnext',
    target: 'es2022',
    moduleResolution: 'bundler',
    jsx: 'react-jsx',
    strict: true,
    skipLibCheck: true,
    types: ['vite/client', 'node'],
  }
  await project.write({ 'tsconfig.json': JSON.stringify({ compilerOptions, exclude: ['alone'] }) })

  const files = await project.node(['node_modules/typescript/bin/tsc', '--noEmit', '--listFiles'])

  expect(countOf(/./)).toBeGreaterThan(3)
  for (const path of Object.keys(examples())) expect(files).toContain(project.path(path))
})

test("the README's Vite config shows the overlay", async ({ page }) => {
  await page.goto(vite.url)
  await page.getByRole('button', { name: /Fiberscope/ }).click()

  await expect(page.getByRole('treeitem')).toContainText(['App', 'Banner', 'Row', 'Button'])
})

test("the docs' Playwright tests pass", async () => {
  const use = JSON.stringify({ baseURL: vite.url, launchOptions: pageLaunchOptions })
  const output = await project.node(['node_modules/@playwright/test/cli.js', 'test', '--reporter=list'], {
    PLAYWRIGHT_USE: use,
  })

  expect(output).toContain(`${countOf(/\.spec\.ts$/)} passed`)
})

test("the docs' Vitest tests pass", async () => {
  const output = await project.node(['node_modules/vitest/vitest.mjs', 'run'], { CI: 'true' })

  expect(output).toMatch(new RegExp(`Test Files +${countOf(/\.test\.tsx?$/)} passed`))
})

test('a build holds only what the app imports for it', async () => {
  const pages: Record<string, string> = {
    guarded: `import { mountOverlay } from 'fiberscope/overlay'\nif (import.meta.env.DEV) mountOverlay()\nimport './main'`,
    hook: `import 'fiberscope/install'`,
    api: `import { createInspector } from 'fiberscope'\ncreateInspector().hide('Banner')`,
    overlay: `import { mountOverlay } from 'fiberscope/overlay'\nmountOverlay()`,
  }
  for (const [name, code] of Object.entries(pages))
    await project.write({
      [`src/${name}.jsx`]: code,
      [`${name}.html`]: `<script type="module" src="/src/${name}.jsx"></script>`,
    })
  await project.write({
    'build.mjs': `
      import { build } from 'vite'
      for (const name of ${JSON.stringify(['index', ...Object.keys(pages)])})
        await build({ build: { outDir: 'built/' + name, rollupOptions: { input: name + '.html' } } })`,
  })
  await project.node(['build.mjs'])
  const built = async (name: string) => {
    const files = await project.list(`built/${name}`)
    const text = (await Promise.all(files.map((file) => project.read('built', name, file)))).join()
    const signs = {
      fiberscope: /fiberscope/i,
      rules: /Cannot read the rule set/,
      panel: /Close the panel/,
      react: /react\.dev\/errors/,
    }
    return Object.entries(signs).flatMap(([part, sign]) => (sign.test(text) ? part : []))
  }

  expect(await built('index')).toEqual(['react'])
  expect(await built('guarded')).toEqual(['react'])
  expect(await built('hook')).toEqual(['fiberscope'])
  expect(await built('api')).toEqual(['fiberscope', 'rules'])
  expect(await built('overlay')).toEqual(['fiberscope', 'rules', 'panel', 'react'])
})
