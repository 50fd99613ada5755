import { onTestFinished } from 'vitest'
import { createInspector, type Recording, type Target } from '../../src/index.ts'

/** Records in a container until the test ends. */
export function record({ container }: { container: HTMLElement }, target?: Target): Recording {
  const inspector = createInspector({ root: container })
  onTestFinished(() => inspector.dispose())
  return inspector.record(target)
}

/** Each render on one line. */
export function summaries(recording: Recording, query?: string): string[] {
  return recording
    .renders(query)
    .map(({ name, avoidable, causes }) =>
      [
        name,
        avoidable ? 'avoidable' : null,
        ...causes.flatMap((cause) => [cause.kind, cause.name, cause.before, cause.after]),
      ]
        .filter((part) => part !== null)
        .join(' '),
    )
}
