import type { RuleSet } from '../src/rules/rule-set.ts'

// The rules that are kept for sites: a rule set under `site:<origin>`, in the extension's own storage.

const PREFIX = 'site:'
/** In characters of JSON. The browser allows the extension 10 MB in all. */
const MAX_LENGTH = 100_000

/** What is stored, unchecked. Undefined if the site's rules are not kept. */
export async function readSite(origin: string): Promise<unknown> {
  return (await chrome.storage.local.get(PREFIX + origin))[PREFIX + origin]
}

export async function writeSite(origin: string, ruleSet: RuleSet): Promise<void> {
  if (JSON.stringify(ruleSet).length > MAX_LENGTH) throw new Error('A site can keep up to 100 kB of rules.')
  await chrome.storage.local.set({ [PREFIX + origin]: ruleSet })
}

export function forgetSite(origin: string): Promise<void> {
  return chrome.storage.local.remove(PREFIX + origin)
}

export async function keptOrigins(): Promise<string[]> {
  const keys = Object.keys(await chrome.storage.local.get(null))
  return keys.flatMap((key) => (key.startsWith(PREFIX) ? key.slice(PREFIX.length) : [])).sort()
}

/** Returns a function that stops listening. */
export function onSiteChange(listener: (origin: string) => void): () => void {
  const onChanged = (changes: object): void => {
    for (const key of Object.keys(changes)) if (key.startsWith(PREFIX)) listener(key.slice(PREFIX.length))
  }
  chrome.storage.local.onChanged.addListener(onChanged)
  return () => chrome.storage.local.onChanged.removeListener(onChanged)
}
