import type { DockParts, OpenDock } from './open-dock.tsx'

/**
 * A dock whose code, React included, is loaded and run only now. What is asked of it meanwhile is done
 * once it is there. `onFailure` is for code that cannot be loaded.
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
