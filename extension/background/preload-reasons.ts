import type { FrameNotification, PanelCheck } from '../tab/messages.ts'

// Besides kept rules, an origin's scripts are preloaded while one of its frames has tab rules or an open panel.
// The background script is stopped when idle, so the reasons are in `storage.session`.

interface Reason {
  tabId: number
  origin: string
  /** The frame's key in `sessionStorage`, for rules. */
  rulesKey?: string
  /** For a panel. */
  viewerId?: string
}

export type FrameNeeds = Extract<FrameNotification, { type: 'needs' }> & { tabId: number }

const KEY = 'holds'
const MAX_REASONS = 200

/** Records a frame's needs, drops the reasons of closed tabs and panels, and returns the origins that remain. */
export async function updatePreloadReasons(needs?: FrameNeeds): Promise<string[]> {
  const { [KEY]: stored = [] } = await chrome.storage.session.get<Record<string, Reason[]>>(KEY)
  const reasons = needs ? withNeeds(stored, needs) : stored
  const areLive = await Promise.all(reasons.map(isLive))
  const live = reasons.filter((_, index) => areLive[index]).slice(-MAX_REASONS)
  if (stored.length + live.length > 0) await chrome.storage.session.set({ [KEY]: live })
  return live.map(({ origin }) => origin)
}

function withNeeds(
  reasons: Reason[],
  { tabId, origin, rulesKey, hasTabRules, viewerIds }: FrameNeeds,
): Reason[] {
  // A panel's reason outlives its connection, which every reload breaks.
  const isReplaced = (reason: Reason): boolean =>
    reason.tabId === tabId &&
    reason.origin === origin &&
    (reason.rulesKey === rulesKey || viewerIds.includes(reason.viewerId!))
  return [
    ...reasons.filter((reason) => !isReplaced(reason)),
    ...(hasTabRules ? [{ tabId, origin, rulesKey }] : []),
    ...viewerIds.map((viewerId) => ({ tabId, origin, viewerId })),
  ]
}

async function isLive({ tabId, viewerId }: Reason): Promise<boolean> {
  try {
    await chrome.tabs.get(tabId)
    return !viewerId || (await chrome.runtime.sendMessage<PanelCheck>({ type: 'is-open', viewerId })) === true
  } catch {
    return false
  }
}
