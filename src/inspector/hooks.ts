import type { Start } from '../core/adapter.ts'
import type { Item } from '../fiber/item.ts'
import { onHooksNeeded } from '../fiber/state/hooks/filters.ts'
import { hasHooks, hooksOf, type LiveHook } from '../fiber/state/hooks/hooks.ts'
import { missingNamesReason } from '../fiber/state/hooks/hook-trees.ts'
import { nameOf } from '../fiber/components/names.ts'
import { originOf } from '../fiber/components/origins.ts'
import { fewOfEachType } from '../fiber/state/hooks/watch-renders.ts'
import { findAllItems } from '../fiber/tree/find-all.ts'
import { locate } from '../fiber/tree/locate.ts'
import type { Criterion } from '../core/search.ts'

/** One call of a hook, with its value in the latest render. */
export interface Hook {
  /** Such as `useState` or `useCart`. */
  readonly name: string
  /** The name that its result was given, or a pattern such as `{ user }`. Null if it has none, or none is known. */
  readonly variable: string | null
  /**
   * For a ref its `current`, and for an effect its dependencies. For a custom hook, what the component took from
   * it, as far as that is known, and otherwise its `label`.
   */
  readonly value: unknown
  /** What a custom hook gave to `useDebugValue`. */
  readonly label?: unknown
  /** The hooks that a custom hook calls. */
  readonly children: Hook[]
}

export function publicHooksOf(item: Item): Hook[] {
  const location = locate(item)
  return location ? hooksOf(location).map(publicHookOf) : []
}

function publicHookOf({ name, variable, current, label, children }: LiveHook): Hook {
  const value = (current ?? label)?.value
  return { name, variable, value, ...(label && { label: label.value }), children: children.map(publicHookOf) }
}

/** The matches that have hooks, and the nodes that the query cannot decide until their hook names are read. */
export function itemsToRead(starts: Start<Item>[], criterion: Criterion<Item> = hasHooks): Item[] {
  const undecided: Item[] = []
  const stop = onHooksNeeded((item) => undecided.push(item))
  try {
    return [...findAllItems(starts, criterion, (item) => item).filter(hasHooks), ...undecided]
  } finally {
    stop()
  }
}

/** For each type among the items whose hooks lack names or values, a sentence that says why. */
export function hookProblemsOf(items: readonly Item[]): string[] {
  const problems = new Set<string>()
  for (const item of fewOfEachType(items)) {
    const location = locate(item)
    const note = missingNamesReason(location?.item ?? item)
    if (note) problems.add(`${nameOf(item)}: ${note}`)
    // A library's own components would bury the user's.
    const hooks = location && !originOf(item)?.isLibrary ? hooksOf(location) : []
    for (const { name, unknown, children } of hooks)
      // The note covers a hook whose calls have not been seen.
      if (unknown?.length && !(note && children.length === 0))
        problems.add(
          `${nameOf(item)}: The value of ${unknown.join(', ')} is not known, as it cannot be traced through ${name} to a value that React stores.`,
        )
  }
  return [...problems]
}
