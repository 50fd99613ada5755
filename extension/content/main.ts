import { onDisconnect } from '../on-disconnect.ts'
import type { Broadcast, ReactBuild } from '../tab/messages.ts'
import { hear, tell } from '../world-channel.ts'
import { announce, refreshBadge } from './announce.ts'
import { RuleKeeper } from './rule-keeper.ts'
import { Viewer } from './viewer.ts'

// The content script of every frame. It stands between the page and the extension's APIs.

const documentId = Math.random().toString(36).slice(2)
const isTop = window === window.top
const viewers = new Map<string, Viewer>()
const keeper = new RuleKeeper(report)
let react: ReactBuild | null = null
let isShown = true
let wasInForce = false

function report(): void {
  const rules = keeper.status
  const isInForce = isShown && rules.inForce > 0
  // The browser clears the badge itself when the top frame leaves.
  if (isInForce !== wasInForce && (isShown || !isTop)) refreshBadge()
  wasInForce = isInForce
  for (const viewer of viewers.values()) {
    viewer.report({
      documentId,
      origin: window.origin,
      url: location.href.slice(0, 2000),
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

function dismiss(viewerId: string): void {
  viewers.get(viewerId)?.close()
  viewers.delete(viewerId)
}

hear('content', (message) => {
  const isInspected = [...viewers.values()].some((viewer) => viewer.isAttached)
  if (message.type === 'react') react = message.build
  else if (message.type === 'rules-changed') keeper.hearPage(message.text, isInspected)
  // Browsers differ in which of the frame's two scripts they run first.
  else if (message.type === 'started' && keeper.status.count > 0) keeper.sendRules()
  else if (message.type === 'ping' && isInspected && chrome.runtime?.id) tell('page', { type: 'pong' })
})

chrome.runtime.onMessage.addListener((message: Broadcast, _sender, respond) => {
  if (!isShown || (document as { prerendering?: boolean }).prerendering) return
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
  const viewer = new Viewer(port, keeper)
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
  for (const viewerId of viewers.keys()) dismiss(viewerId)
  report()
})

addEventListener('pageshow', ({ isTrusted, persisted }) => {
  if (!isTrusted || !persisted) return
  isShown = true
  keeper.start()
  report()
})

keeper.start()
