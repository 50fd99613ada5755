import { useSyncExternalStore, type ReactNode } from 'react'
import type { TabState, TabWatcher } from '../tab/tab-watcher.ts'
import { OtherSites } from './OtherSites.tsx'
import { SiteRules } from './SiteRules.tsx'

export function Popup({ watcher }: { watcher: TabWatcher }): ReactNode {
  const tab = useSyncExternalStore(watcher.subscribe, watcher.read)
  const withRules = tab.frames.filter(({ rules }) => rules.count > 0 || rules.isKept || rules.keepProblem)
  const origins = [...new Set(withRules.map(({ origin }) => origin))]
  return (
    <div className="panel popup">
      <h1>
        <img src="icons/32.png" alt="" width={16} height={16} /> Fiberscope
      </h1>
      <section>
        <h2>Rules in this tab</h2>
        {origins.length === 0 ? (
          <p className="muted">None.</p>
        ) : (
          <ol>
            {origins.map((origin) => (
              <SiteRules key={origin} frames={withRules.filter((frame) => frame.origin === origin)} />
            ))}
          </ol>
        )}
      </section>
      <OtherSites except={origins} />
      <p className="muted hint" role="status">
        {hintFor(tab)}
      </p>
    </div>
  )
}

function hintFor({ status, frames }: TabState): string {
  if (frames.some(({ react }) => react))
    return 'This page uses React. To inspect it, open DevTools and choose the Fiberscope tab.'
  if (frames.length > 0) return 'No React on this page.'
  return status === 'unreachable'
    ? 'Fiberscope is not running here. Reload the page, unless it is one of the browser’s own.'
    : 'Connecting to the page…'
}
