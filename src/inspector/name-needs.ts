import { plainCursor } from '../core/cursor.ts'
import { testsIn, type Query, type Test } from '../core/query.ts'
import { needOf } from '../fiber/filter-declarations.ts'
import { fiberAdapter } from '../fiber/tree/adapter.ts'
import { builtNameOf, nameOf } from '../fiber/components/names.ts'
import type { Scope } from '../fiber/tree/scope.ts'
import type { RuleBook } from '../rules/rule-book.ts'
import type { SavedRule } from '../rules/rule-set.ts'
import { queryTarget } from '../rules/targets.ts'
import { followOriginsSoon, recoveryStatus } from '../sources/index.ts'

/** Tells which queries need source maps, and loads maps only while an active rule has such a query. */
export class NameNeeds {
  readonly #scope: Scope
  /** A page that has just loaded cannot tell that `Banner` is a recovered name, so saved rules say so. */
  readonly #marked = new Set<string>()
  #stopFollowing: (() => void) | undefined

  constructor(book: RuleBook, scope: Scope) {
    this.#scope = scope
    book.onChange(() => {
      const needs = this.#createTest()
      if (
        book.rules.some(
          ({ paused, target }) => !paused && target.type === 'query' && needs(target.text, target.query),
        )
      ) {
        this.#stopFollowing ??= followOriginsSoon(scope)
      } else {
        this.#stopFollowing?.()
        this.#stopFollowing = undefined
      }
    })
  }

  /** Remembers which of the loaded rules have `sourceNames` set. */
  read(rules: readonly SavedRule[]): readonly SavedRule[] {
    for (const { query, sourceNames } of rules) if (sourceNames) this.#marked.add(query.trim())
    return rules
  }

  /** Sets `sourceNames` on the rules that need it, for saving. */
  mark(rules: readonly SavedRule[]): SavedRule[] {
    const needs = this.#createTest()
    return rules.map((rule) => (needs(rule.query) ? { ...rule, sourceNames: true } : rule))
  }

  isNeededBy(query: string): boolean {
    return this.#createTest()(query)
  }

  #createTest(): (text: string, parsed?: Query) => boolean {
    const isMinified = recoveryStatus().renamed > 0
    let names: Map<string, boolean> | undefined
    const isNeededBy = (test: Test): boolean => {
      if (needOf(test) === 'sourceMaps') return true
      if (!isMinified) return false
      if (test.type !== 'name' && test.type !== 'extends')
        return test.type === 'pattern' || test.type === 'like'
      // A name that no node has now may be that of a component which mounts later.
      return (names ??= this.#mountedNames()).get(test.value) ?? !/^[a-z]/.test(test.value)
    }
    return (text, parsed) => {
      if (this.#marked.has(text)) return true
      if (!isMinified && !text.includes(':')) return false
      return testsIn(parsed ?? queryTarget(text).query).some(isNeededBy)
    }
  }

  /** Whether each name in the tree is a recovered one. */
  #mountedNames(): Map<string, boolean> {
    const names = new Map<string, boolean>()
    const cursor = plainCursor(fiberAdapter, this.#scope())
    for (let item; (item = cursor.next());) {
      const name = nameOf(item)
      if (!names.get(name)) names.set(name, !fiberAdapter.isElement!(item) && name !== builtNameOf(item))
    }
    return names
  }
}
