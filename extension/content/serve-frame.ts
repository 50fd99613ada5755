import { onDisconnect } from '../on-disconnect.ts'
import { TAB_RULES_KEY } from '../page-keys.ts'
import type { Broadcast, ReactBuild } from '../tab/messages.ts'
import { hear, tell } from '../world-channel.ts'
import { announce, announcer } from './announce.ts'
import { ignoringErrors, inspectedMark } from './page-stores.ts'
import { RuleKeeper } from './rule-keeper.ts'
import { Viewer } from './viewer.ts'

/** Stands between the page and the extension's APIs. */
export function serveFrame(): void {
  const documentId = Math.random().toString(36).slice(2)
  const isTop = window === window.top
  const viewers = new Map<string, Viewer>()
  const keeper = new RuleKeeper(report)
  let react: ReactBuild | null = null
  let isShown = !(document as { prerendering?: boolean }).prerendering
  let wasInForce = false
  let hadTabRules = false
  const wasInspected = inspectedMark.read() !== null

  const attachedIds = (): string[] => [...viewers].flatMap(([id, viewer]) => (viewer.isAttached ? id : []))
  const refreshBadge = announcer(() => ({ type: 'badge-is-stale' }))
  const tellNeeds = announcer(() => ({
    type: 'needs',
    origin: window.origin,
    rulesKey: TAB_RULES_KEY,
    hasTabRules: hadTabRules,
    viewerIds: attachedIds(),
  }))

  function report(): void {
    const rules = keeper.status
    const hasTabRules = rules.count > 0 && !rules.isKept
    if (hasTabRules !== hadTabRules) {
      hadTabRules = hasTabRules
      tellNeeds()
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

  function lookAround(): void {
    tell('page', { type: 'find-react', documentId })
    report()
  }

  function greet(): void {
    if (keeper.status.count > 0) keeper.sendRules()
    tell('page', { type: 'ready', wasInspected })
  }

  /** Takes up the rules that were made while this document was out of sight. */
  function show(): void {
    isShown = true
    keeper.start()
    report()
  }

  function dismiss(viewerId: string): void {
    viewers.get(viewerId)?.close()
    viewers.delete(viewerId)
  }

  hear('content', (message) => {
    const isInspected = attachedIds().length > 0
    if (message.type === 'react') react = message.build
    else if (message.type === 'rules-changed') keeper.hearPage(message.text, isInspected)
    // Browsers differ in which of the frame's two scripts they run first.
    else if (message.type === 'started') greet()
    else if (message.type === 'ping' && isInspected && chrome.runtime?.id) tell('page', { type: 'pong' })
  })

  chrome.runtime.onMessage.addListener((message: Broadcast, _sender, respond) => {
    if (!isShown) return
    if (message.type === 'any-rules-in-force') {
      // The first answer is the only one heard, so a frame without rules gives none.
      if (wasInForce) respond(true)
      return
    }
    if (viewers.has(message.viewerId)) lookAround()
    else void announce({ type: 'here', viewerId: message.viewerId })
    respond(true)
  })

  chrome.runtime.onConnect.addListener((port) => {
    dismiss(port.name)
    const viewer = new Viewer(port, keeper, () => isShown && tellNeeds())
    viewers.set(port.name, viewer)
    onDisconnect(port, () => {
      if (viewers.get(port.name) === viewer) dismiss(port.name)
    })
    keeper.followSite()
    lookAround()
  })

  // No browser tells a content script that its ports died on the way into the back-forward cache.
  addEventListener('pagehide', ({ isTrusted }) => {
    if (!isTrusted) return
    isShown = false
    if (attachedIds().length > 0) ignoringErrors(() => inspectedMark.write('true'))
    for (const viewerId of viewers.keys()) dismiss(viewerId)
    report()
  })

  addEventListener('pageshow', ({ isTrusted, persisted }) => {
    if (isTrusted && persisted) show()
  })

  document.addEventListener('prerenderingchange', ({ isTrusted }) => isTrusted && show())

  if (wasInspected) ignoringErrors(() => inspectedMark.write(null))
  keeper.start()
  tell('page', { type: 'ready', wasInspected })
  // Also if it has none: the background script then looks whether this site still needs our scripts.
  if (!hadTabRules) tellNeeds()
}
