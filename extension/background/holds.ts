import type { Announcement, PanelCheck } from '../tab/messages.ts'

// Why an origin gets our scripts as it loads, other than kept rules: a frame of it has rules for its tab, or a panel.
// The background script is stopped when idle, so this is in the storage that lasts until the browser quits.

interface Hold {
  tabId: number
  origin: string
  /** The frame's key in `sessionStorage`, for rules. */
  rulesKey?: string
  /** For a panel. */
  viewerId?: string
}

export type FrameNeeds = Extract<Announcement, { type: 'needs' }> & { tabId: number }

const MAX_HOLDS = 200

/** Takes in what a frame says, drops the holds of tabs and panels that have closed, and gives the origins left. */
export async function reviewHolds(needs?: FrameNeeds): Promise<string[]> {
  const { holds: stored = [] } = await chrome.storage.session.get<{ holds?: Hold[] }>('holds')
  const holds = needs ? withNeeds(stored, needs) : stored
  const areLive = await Promise.all(holds.map(isLive))
  const live = holds.filter((_, index) => areLive[index]).slice(-MAX_HOLDS)
  if (stored.length + live.length > 0) await chrome.storage.session.set({ holds: live })
  return live.map(({ origin }) => origin)
}

function withNeeds(holds: Hold[], { tabId, origin, rulesKey, hasTabRules, viewerIds }: FrameNeeds): Hold[] {
  // A panel's hold outlasts its connection, which every reload breaks.
  const isReplaced = (hold: Hold): boolean =>
    hold.tabId === tabId &&
    hold.origin === origin &&
    (hold.rulesKey === rulesKey || viewerIds.includes(hold.viewerId!))
  return [
    ...holds.filter((hold) => !isReplaced(hold)),
    ...(hasTabRules ? [{ tabId, origin, rulesKey }] : []),
    ...viewerIds.map((viewerId) => ({ tabId, origin, viewerId })),
  ]
}

async function isLive({ tabId, viewerId }: Hold): Promise<boolean> {
  try {
    await chrome.tabs.get(tabId)
    return !viewerId || (await chrome.runtime.sendMessage<PanelCheck>({ type: 'is-open', viewerId })) === true
  } catch {
    return false
  }
}
