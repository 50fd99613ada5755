// The panel's own window is a blank one that the page renders into. It has no script and listens for no message,
// so a strict CSP has nothing to block, and no other page can talk to it.
import { UI_ATTRIBUTE } from '../fiber/dom/dom-links.ts'
import { tabStore } from '../inspector/rule-store.ts'

const FEATURES = 'popup,width=960,height=720'
const OWNER = 'fiberscopeOwner'
const BODY_STYLE = 'margin:0;height:100vh;color-scheme:light dark'
const MESSAGE_STYLE = 'margin:0;padding:40vh 2em 0;font:14px/1.5 system-ui,sans-serif;text-align:center'
const PAGE_GONE = 'The page is gone. If it is only reloading, this window will reconnect.'
const savedName = tabStore('fiberscope.overlay.window')

/** Null if the browser blocks it. */
export function openOwnWindow(): Window | null {
  const name = `fiberscope-${crypto.getRandomValues(new Uint32Array(4)).join('-')}`
  const opened = window.open('', name, FEATURES)
  if (!opened) return null
  Reflect.set(opened, OWNER, window)
  ifAllowed(() => savedName.write(name))
  return opened
}

/** The window that this tab had open before it reloaded. */
export function findOwnWindow(): Window | null {
  const name = ifAllowed(() => savedName.read())
  if (!name) return null
  // Finding a window by its name takes no user gesture. If the user has closed it, this opens a new one, or is blocked.
  const found = window.open('', name, FEATURES)
  const owner = ifAllowed(() => found && (Reflect.get(found, OWNER) as unknown))
  if (owner === window) return found
  // A tab that the page opened has a copy of its storage, and must leave the other tab's window alone.
  closeOwnWindow(owner ? null : found)
  return null
}

export function closeOwnWindow(own: Window | null): void {
  ifAllowed(() => savedName.write(null))
  own?.close()
}

/** Empties the window, and returns an element that fills it. */
export function prepareWindow({ document: own }: Window): HTMLElement {
  own.title = `Fiberscope: ${document.title || location.host}`
  own.documentElement.lang = 'en'
  own.body.style.cssText = BODY_STYLE
  const container = own.createElement('main')
  container.setAttribute(UI_ATTRIBUTE, 'window')
  container.style.height = '100%'
  own.body.replaceChildren(container)
  return container
}

/** What the window shows until the next page takes it over. The search is kept in its DOM, which outlasts this page. */
export function showPageGone({ document: own }: Window, query: string): void {
  const message = Object.assign(own.createElement('p'), { textContent: PAGE_GONE, role: 'status' })
  message.style.cssText = MESSAGE_STYLE
  own.body.replaceChildren(message)
  own.body.dataset.query = query
}

export function keptQueryOf(own: Window): string {
  return own.document.body.dataset.query ?? ''
}

/** Storage may be blocked, and the window may have been sent to another origin. */
function ifAllowed<T>(action: () => T): T | undefined {
  try {
    return action()
  } catch {
    return undefined
  }
}
