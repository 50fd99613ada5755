import { onDisconnect } from '../on-disconnect.ts'
import { TAB_RULES_KEY } from '../page-keys.ts'
import type { Broadcast, ReactBuild } from '../tab/messages.ts'
import { onWorldMessage, postToWorld } from '../world-channel.ts'
import { notify, coalescedNotifier } from './notify.ts'
import { ignoringErrors, inspectedMark } from './page-stores.ts'
import { RuleStorage } from './rule-storage.ts'
import { Viewer } from './viewer.ts'

/** Connects the page script to the extension's storage, panels and popup. */
export function serveFrame(): void {
  const documentId = Math.random().toString(36).slice(2)
  const isTop = window === window.top
  const viewers = new Map<string, Viewer>()
  const storage = new RuleStorage(report)
  let react: ReactBuild | null = null
  let isShown = !(document as { prerendering?: boolean }).prerendering
  let wasInForce = false
  let hadTabRules = false
  const wasInspected = inspectedMark.read() !== null

  const attachedIds = (): string[] => [...viewers].flatMap(([id, viewer]) => (viewer.isAttached ? id : []))
  const refreshBadge = coalescedNotifier(() => ({ type: 'badge-is-stale' }))
  const sendNeeds = coalescedNotifier(() => ({
    type: 'needs',
    origin: window.origin,
    rulesKey: TAB_RULES_KEY,
    hasTabRules: hadTabRules,
    viewerIds: attachedIds(),
  }))

  function report(): void {
    const rules = storage.status
    const hasTabRules = rules.count > 0 && !rules.isKept
    if (hasTabRules !== hadTabRules) {
      hadTabRules = hasTabRules
      sendNeeds()
    }
    const isInForce = isShown && rules.inForce > 0
    // The browser clears the badge itself when the top frame leaves.
    if (isInForce !== wasInForce && (isShown || !isTop)) refreshBadge()
    wasInForce = isInForce
    for (const viewer of viewers.values()) {
      viewer.report({
        documentId,
        origin: window.origin,
        url: location.href,
        title: document.title.slice(0, 100),
        isTop,
        isLoading: document.readyState !== 'complete',
        react,
        rules,
      })
    }
  }

  function refreshStatus(): void {
    postToWorld('page', { type: 'find-react', documentId })
    report()
  }

  function sendInitialState(): void {
    if (storage.status.count > 0) storage.sendRules()
    postToWorld('page', { type: 'ready', wasInspected })
  }

  /** Loads the rules that were made while this document was prerendered or in the back-forward cache. */
  function show(): void {
    isShown = true
    storage.start()
    report()
  }

  function closeViewer(viewerId: string): void {
    viewers.get(viewerId)?.close()
    viewers.delete(viewerId)
  }

  onWorldMessage('content', (message) => {
    const isInspected = attachedIds().length > 0
    if (message.type === 'react') react = message.build
    else if (message.type === 'rules-changed') storage.onPageRulesChanged(message.text, isInspected)
    // Browsers differ in which of the frame's two scripts they run first.
    else if (message.type === 'started') sendInitialState()
    else if (message.type === 'ping' && isInspected && chrome.runtime?.id)
      postToWorld('page', { type: 'pong' })
  })

  chrome.runtime.onMessage.addListener((message: Broadcast, _sender, respond) => {
    if (!isShown) return
    if (message.type === 'any-rules-in-force') {
      // Only the first response is delivered, so a frame without rules sends none.
      if (wasInForce) respond(true)
      return
    }
    if (viewers.has(message.viewerId)) refreshStatus()
    else void notify({ type: 'frame-found', viewerId: message.viewerId })
    respond(true)
  })

  chrome.runtime.onConnect.addListener((port) => {
    closeViewer(port.name)
    const viewer = new Viewer(port, storage, () => isShown && sendNeeds())
    viewers.set(port.name, viewer)
    onDisconnect(port, () => {
      if (viewers.get(port.name) === viewer) closeViewer(port.name)
    })
    storage.followSite()
    refreshStatus()
  })

  // No browser tells a content script that its ports died on the way into the back-forward cache.
  addEventListener('pagehide', ({ isTrusted }) => {
    if (!isTrusted) return
    isShown = false
    if (attachedIds().length > 0) ignoringErrors(() => inspectedMark.write('true'))
    for (const viewerId of viewers.keys()) closeViewer(viewerId)
    report()
  })

  addEventListener('pageshow', ({ isTrusted, persisted }) => {
    if (isTrusted && persisted) show()
  })

  document.addEventListener('prerenderingchange', ({ isTrusted }) => isTrusted && show())

  if (wasInspected) ignoringErrors(() => inspectedMark.write(null))
  storage.start()
  postToWorld('page', { type: 'ready', wasInspected })
  // Sent without rules too, so that the background script can stop preloading this site.
  if (!hadTabRules) sendNeeds()
}
