import * as frontend from 'react-devtools-inline/frontend'
import { createRoot } from 'react-dom/client'
import { publish } from './tool.ts'

let traffic = 0

/** Messages arrive later and by reference, which spares it the copying that an extension's port does. */
function walls() {
  const [left, right] = [new Set<any>(), new Set<any>()]
  const wall = (own: Set<any>, other: Set<any>) => ({
    listen: (listener: any) => (own.add(listener), () => own.delete(listener)),
    send(event: string, payload: unknown) {
      sent.push({ event, payload })
      queueMicrotask(() => other.forEach((listener) => listener({ event, payload })))
    },
  })
  return [wall(left, right), wall(right, left)]
}
const sent: unknown[] = []

publish({
  open() {
    const [uiWall, pageWall] = walls()
    const bridge = frontend.createBridge(window, uiWall)
    const DevTools = frontend.initialize(window, { bridge, store: frontend.createStore(bridge) })
    const holder = document.body.appendChild(document.createElement('div'))
    holder.style.cssText = 'position:fixed;inset:auto 0 0;height:600px'
    createRoot(holder).render(
      <DevTools showTabBar={false} hookNamesModuleLoaderFunction={(globalThis as any).loadHookNames} />,
    )
    const backend = (globalThis as any).devtoolsBackend
    backend.activate(window, { bridge: backend.createBridge(window, pageWall) })
  },
  hasRows: () => document.querySelector('[data-testname=ComponentTreeListItem]') !== null,
  // Measured afterwards, so that the measuring is not timed.
  traffic: () => (traffic += JSON.stringify(sent.splice(0)).length),
  searchBox: () => document.querySelector('[data-testname=ComponentSearchInput-Input]')!,
  found: () =>
    Number(
      document
        .querySelector('[data-testname=ComponentSearchInput-ResultsCount]')
        ?.textContent!.split('|')[1] ?? 0,
    ),
  hasCounted: () => true,
})
