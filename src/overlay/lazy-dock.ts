import type { DockParts, OpenDock } from './open-dock.tsx'

/**
 * Loads the panel's code, React included, on demand. Calls made meanwhile are queued.
 * `onFailure` is called if the code cannot be loaded.
 */
export function openLazyDock(parts: DockParts, onFailure: () => void): OpenDock {
  let dock: OpenDock | undefined
  let isClosed = false
  const opened = import('./open-dock.tsx')
    .then(({ openDock }) => (dock = isClosed ? undefined : openDock(parts)))
    .catch((error: unknown) => {
      console.warn('Fiberscope failed to open its panel.', error)
      if (!isClosed) onFailure()
    })

  return {
    search: (query) => void opened.then(() => dock?.search(query)),
    focus: () => void opened.then(() => dock?.focus()),
    close() {
      isClosed = true
      dock?.close()
    },
  }
}
