import { createRoot } from 'react-dom/client'
import { sheetOf } from '../../src/panel/sheet.ts'
import { panelSheet } from '../../src/panel/styles.ts'
import { TabWatcher } from '../tab/tab-watcher.ts'
import { DevToolsPanel } from './DevToolsPanel.tsx'
import styles from './panel.css?inline'

document.adoptedStyleSheets = [panelSheet(), sheetOf(styles)]
const watcher = new TabWatcher(chrome.devtools.inspectedWindow.tabId)
createRoot(document.querySelector('main')!).render(
  <>
    <h1 className="offscreen">Fiberscope</h1>
    <DevToolsPanel watcher={watcher} />
  </>,
)
