import { checkReadable } from '../rules/rule-set.ts'
import { recordsOf, ruleSetOf, type Session } from './session.ts'

/** Somewhere to keep a rule set's JSON. Either method may throw. */
export interface RuleStore {
  read(): string | null
  /** Null when there are no rules. */
  write(text: string | null): void
}

/** Keeps rules for the tab and origin, so that they outlast a reload. */
export function tabStore(key: string): RuleStore {
  return {
    read: () => sessionStorage.getItem(key),
    write: (text) => (text === null ? sessionStorage.removeItem(key) : sessionStorage.setItem(key, text)),
  }
}

export interface Persistence {
  /** Why the rules could not be loaded or saved, if the last attempt failed. */
  readonly problem: string | null
  stop(): void
}

/** Loads a session's rules from a store, and saves them after each change. */
export function persistRules(session: Session, store: RuleStore): Persistence {
  let problem: string | null = null
  const attempt = (failure: string, action: () => void): void => {
    try {
      action()
      problem = null
    } catch (error) {
      problem = `${failure} ${(error as Error | null)?.message ?? ''}`.trim()
    }
  }

  attempt('The saved rules could not be loaded.', () => {
    const text = store.read()
    if (text !== null) session.book.restart(recordsOf(session, text))
  })
  const save = (): void =>
    attempt('The rules are in force, but could not be saved and will not outlast a reload.', () => {
      const ruleSet = checkReadable(ruleSetOf(session))
      store.write(ruleSet.rules.length > 0 ? JSON.stringify(ruleSet) : null)
    })
  return {
    get problem() {
      return problem
    },
    stop: session.book.onChange(save),
  }
}
