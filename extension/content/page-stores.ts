import type { RuleStore } from '../../src/inspector/rule-store.ts'

// The page's own storage is the only kind that can be read before its first paint. The page can write to it too.

function storeIn(storage: () => Storage, key: string): RuleStore {
  return {
    read() {
      try {
        return storage().getItem(key)
      } catch {
        // Where storage is blocked, nothing was saved.
        return null
      }
    },
    write: (text) => (text === null ? storage().removeItem(key) : storage().setItem(key, text)),
  }
}

/** Frames of one origin share their storage, and a preview's rules are not meant for the page around it. */
const frameSuffix = window === window.top ? '' : `:${location.pathname.slice(0, 200)}`

export const tabRules: RuleStore = storeIn(() => sessionStorage, `fiberscope.extension.rules${frameSuffix}`)

/** A copy of the site's kept rules, which stands in until the extension's storage has answered. */
export const keptRulesCopy: RuleStore = storeIn(() => localStorage, 'fiberscope.extension.kept')
