import { readFile } from 'node:fs/promises'
import { expect, test } from '@playwright/test'
import { chromiumLaunchOptions } from '../harness/chromium-launch.ts'
import { projectPath } from '../harness/project-path.ts'
import { examples } from '../package/examples.ts'
import { Project } from './project.ts'

const README_TEST = 'src/App.test.tsx'
const BABEL = JSON.stringify({
  presets: [
    ['@babel/preset-env', { targets: { node: 'current' } }],
    ['@babel/preset-react', { runtime: 'automatic' }],
    '@babel/preset-typescript',
  ],
})
const TYPESCRIPT = JSON.stringify({
  compilerOptions: {
    module: 'commonjs',
    moduleResolution: 'node',
    target: 'es2020',
    jsx: 'react-jsx',
    strict: true,
    esModuleInterop: true,
    skipLibCheck: true,
    types: ['jest', '@testing-library/jest-dom'],
  },
})

const JEST_SETUPS = {
  'babel.config.js': {
    project: 'jest',
    files: { 'babel.config.js': `module.exports = ${BABEL}` },
    flags: '',
  },
  '.babelrc': { project: 'jest', files: { '.babelrc': BABEL }, flags: '' },
  'ts-jest': { project: 'jest', files: { 'tsconfig.json': TYPESCRIPT }, flags: ' --preset ts-jest' },
  'next/jest': { project: 'next', files: {}, flags: '' },
}

for (const [name, setup] of Object.entries(JEST_SETUPS)) {
  test(`Jest with ${name} passes the README's test`, async () => {
    const project = await Project.create(setup.project)
    for (const [path, text] of Object.entries(setup.files)) await project.write(path, text)
    // Jest has these as globals.
    await project.write(README_TEST, examples()[README_TEST].replace(/^import .* from 'vitest'\n/m, ''))
    await project.write(
      'src/entries.test.tsx',
      await readFile(projectPath('test/stacks/entries.jest.tsx'), 'utf8'),
    )

    const output = await project.node(
      `node_modules/jest/bin/jest.js --runInBand --json --no-cache --no-watchman --testTimeout 120000${setup.flags}`,
    )

    expect(JSON.parse(output)).toMatchObject({ success: true, numPassedTestSuites: 2 })
  })
}

test("Vitest's browser mode on Vite 7 passes the README's test", async () => {
  const project = await Project.create('vite7')
  await project.write(README_TEST, examples()[README_TEST])

  const output = await project.node('node_modules/vitest/vitest.mjs run --testTimeout 120000', {
    CI: 'true',
    LAUNCH_OPTIONS: JSON.stringify(chromiumLaunchOptions),
  })

  expect(output).toMatch(/Tests +1 passed/)
})

// Only the types: Vitest 5 needs a newer Node to run than this package does.
test('the matchers are typed under Vitest 5', async () => {
  const project = await Project.create('vitest5')
  await project.write(
    'typed.ts',
    `import { createInspector } from 'fiberscope'
    import matchers from 'fiberscope/matchers'
    import { expect } from 'vitest'

    expect.extend(matchers)
    const recording = createInspector().record()
    expect(recording).toHaveRendered('Row', 1)
    expect(recording).not.toHaveNoAvoidableRenders('Row')
    // @ts-expect-error
    expect(recording).toHaveRendered('Row', 'once')`,
  )
  const flags = '--noEmit --skipLibCheck --strict --module nodenext --target es2022'
  expect(await project.node(`node_modules/typescript/bin/tsc ${flags} typed.ts`)).toBe('')
})
