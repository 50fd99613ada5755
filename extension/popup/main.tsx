import { createRoot } from 'react-dom/client'
import { sheetOf } from '../../src/panel/sheet.ts'
import { panelSheet } from '../../src/panel/styles.ts'
import { TabWatcher } from '../tab/tab-watcher.ts'
import styles from './popup.css?inline'
import { Popup } from './Popup.tsx'

document.adoptedStyleSheets = [panelSheet(), sheetOf(styles)]
const [tab] = await chrome.tabs.query({ active: true, currentWindow: true })
createRoot(document.querySelector('main')!).render(<Popup watcher={new TabWatcher(tab!.id!)} />)
