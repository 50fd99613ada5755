import type { RuleStore } from '../../src/inspector/rule-store.ts'
import { INSPECTED_KEY, KEPT_RULES_KEY, TAB_RULES_KEY } from '../page-keys.ts'

// The page can write to these too.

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

export const tabRules: RuleStore = storeIn(() => sessionStorage, TAB_RULES_KEY)

/** A copy of the site's kept rules, used until the extension's asynchronous storage has been read. */
export const keptRulesCopy: RuleStore = storeIn(() => localStorage, KEPT_RULES_KEY)

export const inspectedMark: RuleStore = storeIn(() => sessionStorage, INSPECTED_KEY)

export function ignoringErrors(action: () => void): void {
  try {
    action()
  } catch {
    // The page's storage is blocked or full.
  }
}
