import { sharedState } from '../../src/fiber/shared-state.ts'
import { worldTransport } from '../world-channel.ts'
import { CHUNKS } from './chunk-store.ts'
import { frameState } from './frame-state.ts'

// A page's CSP would refuse an `import()` of the extension's files. So the build makes each chunk of the page script
// a classic script that only defines a function, and begins each `import()` with a call of `fetchChunk`.

type Exports = Record<string, unknown>
type Define = (
  exports: Exports,
  require: (file: string) => Exports,
  fetchChunk: (file: string) => Promise<void>,
) => void

/** Runs the entry chunk. `dependencies` lists, for each chunk, the files that must be loaded before it runs. */
export function runPageScript(entry: string, dependencies: Record<string, string[]>): void {
  if (!frameState.hasOnlyHook) return
  frameState.hasOnlyHook = false
  const loaded = sharedState<Record<string, Define>>(CHUNKS, () => ({}))
  const modules = new Map<string, Exports>()
  const channel = worldTransport('page', 'chunks')
  const missingFor = (file: string): string[] => dependencies[file]!.filter((each) => !loaded[each])

  function require(file: string): Exports {
    if (!modules.has(file)) {
      modules.set(file, {})
      loaded[file]!(modules.get(file)!, require, fetchChunk)
    }
    return modules.get(file)!
  }

  function requestChunks(request: string): Promise<void> {
    return new Promise((resolve) => {
      const stop = channel.on((answered) => {
        // An empty message means that the content script has just started, and missed the request.
        if (answered === '') channel.post(request)
        if (answered !== request) return
        stop()
        resolve()
      })
      channel.post(request)
    })
  }

  async function fetchChunk(file: string): Promise<void> {
    if (missingFor(file).length > 0) await requestChunks(missingFor(file).join(' '))
    if (missingFor(file).length === 0) return
    throw new Error('A part of the extension could not be loaded. If it was updated, reload the page.')
  }

  require(entry)
}
