import { sharedState } from '../../src/fiber/shared-state.ts'
import { worldTransport } from '../world-channel.ts'
import { CHUNKS } from './chunk-store.ts'
import { sleeper } from './sleeper.ts'

// A page's CSP would refuse an `import()` of the extension's files. So the build makes each chunk of the page script
// a classic script that only defines a function, and begins each `import()` with a call of `fetchChunk`.

type Exports = Record<string, unknown>
type Define = (
  exports: Exports,
  require: (file: string) => Exports,
  fetchChunk: (file: string) => Promise<void>,
) => void

/** Runs the entry, which has arrived. `needs` lists for each chunk the files without which it cannot run. */
export function runPageScript(entry: string, needs: Record<string, string[]>): void {
  if (!sleeper.isAsleep) return
  sleeper.isAsleep = false
  const arrived = sharedState<Record<string, Define>>(CHUNKS, () => ({}))
  const modules = new Map<string, Exports>()
  const channel = worldTransport('page', 'chunks')
  const missingFor = (file: string): string[] => needs[file]!.filter((each) => !arrived[each])

  function require(file: string): Exports {
    if (!modules.has(file)) {
      modules.set(file, {})
      arrived[file]!(modules.get(file)!, require, fetchChunk)
    }
    return modules.get(file)!
  }

  function askFor(request: string): Promise<void> {
    return new Promise((resolve) => {
      const stop = channel.on((answered) => {
        // The content script has only now started.
        if (answered === '') channel.post(request)
        if (answered !== request) return
        stop()
        resolve()
      })
      channel.post(request)
    })
  }

  async function fetchChunk(file: string): Promise<void> {
    if (missingFor(file).length > 0) await askFor(missingFor(file).join(' '))
    if (missingFor(file).length === 0) return
    throw new Error('A part of the extension could not be loaded. If it was updated, reload the page.')
  }

  require(entry)
}
