import { readFileSync } from 'node:fs'
import { defaultExclude, defineConfig } from 'vitest/config'
import { BaseSequencer, type TestSpecification } from 'vitest/node'

/** These need React to load after the hook, so each has a process of its own. */
const WITH_HOOK = 'test/**/*-with-hook.test.{ts,tsx}'

/** A worker is started anew whenever the next file asks for another environment. */
class ByEnvironment extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const kindOf = ({ project, moduleId }: TestSpecification): string =>
      project.name + (/@vitest-environment (\S+)/.exec(readFileSync(moduleId, 'utf8'))?.[1] ?? '')
    return (await super.sort(files)).toSorted((a, b) => kindOf(a).localeCompare(kindOf(b)))
  }
}

// The builds are in scripts/build.ts, since each target needs settings of its own.
export default defineConfig({
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: [...defaultExclude, WITH_HOOK],
          // Loading jsdom takes longer than most files take to run. test/setup.ts clears up between them.
          isolate: false,
        },
      },
      { extends: true, test: { name: 'with hook', include: [WITH_HOOK] } },
    ],
    sequence: { sequencer: ByEnvironment },
    environment: 'jsdom',
    setupFiles: ['test/setup.ts'],
    testTimeout: 60_000,
    // Only a failing test waits this long. The default of one second is too short for a busy machine.
    expect: { poll: { timeout: 20_000, interval: 10 } },
    // By default one core is left idle, which on two cores doubles the run.
    maxWorkers: '100%',
  },
})
