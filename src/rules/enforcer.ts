import { findMissedRoots, onCommit, type Commit } from '../fiber/commits/commits.ts'
import { guarded } from '../fiber/guarded.ts'
import type { Item } from '../fiber/item.ts'
import type { Scope } from '../fiber/tree/scope.ts'
import { afterEachAct } from './after-act.ts'
import { changesWidget, planDom } from './plan-dom.ts'
import { domWriter } from './dom/dom-writer.ts'
import { UncommittedChanges } from './uncommitted-changes.ts'
import type { RuleBook } from './rule-book.ts'
import type { ResolvedTarget, RuleRecord } from './rule.ts'
import { changesOnlyInCommits, createSensitivity } from './sensitivity.ts'
import { matchesOf } from './targets.ts'
import { Verdicts } from './verdicts.ts'

/** Keeps a book's rules in force on the page. With no rule in force it does nothing at all. */
export class Enforcer {
  private readonly book: RuleBook
  private readonly scope: Scope
  private latest = new Verdicts()
  private matches = new Map<number, readonly Item[]>()
  /** Made at the first commit after the rules change. */
  private sensitivity: ((commit: Commit) => boolean) | undefined
  private stopListening: (() => void) | undefined
  private uncommittedChanges: UncommittedChanges | undefined
  private isEnforcing = false
  /** The matches that are known to be committed fibers still, since nothing was committed after their search. */
  private reusable = new Map<ResolvedTarget, readonly Item[]>()

  constructor(book: RuleBook, scope: Scope) {
    this.book = book
    this.scope = scope
    book.onChange(() => this.adoptRules())
  }

  get verdicts(): Verdicts {
    return this.latest
  }

  /** What a rule in the book matches now, paused or not. Some may be stale alternates. */
  matchesOf(rule: RuleRecord): readonly Item[] {
    return this.matches.get(rule.id) ?? matchesOf(rule.target, this.scope)
  }

  private get active(): RuleRecord[] {
    return this.book.rules.filter((rule) => !rule.paused)
  }

  private adoptRules(): void {
    const { active } = this
    this.sensitivity = undefined

    // Catching up may report a commit, and one pass after it serves for both.
    this.isEnforcing = true
    try {
      if (active.length === 0) {
        this.stopListening?.()
        this.stopListening = undefined
      } else if (this.stopListening) findMissedRoots()
      else this.stopListening = this.listen()
    } finally {
      this.isEnforcing = false
    }
    this.enforce(this.reusable)
  }

  private isAffectedBy(commit: Commit): boolean {
    if (!this.sensitivity) {
      const { active } = this
      const disables = active.some((rule) => rule.effect === 'disable')
      this.sensitivity = createSensitivity(
        active.map((rule) => rule.target),
        disables ? changesWidget : undefined,
      )
    }
    return this.sensitivity(commit)
  }

  private listen(): () => void {
    const stops = [
      onCommit((commit) => {
        this.reusable = new Map()
        if (this.isAffectedBy(commit)) this.enforce()
        else settleDom()
        settleDomSoon()
      }),
      afterEachAct(() => {
        findMissedRoots()
        settleDom()
      }),
    ]
    return () => stops.forEach((stop) => stop())
  }

  private enforce(known?: Enforcer['reusable']): void {
    // A predicate may itself search, or read `hidden`.
    if (this.isEnforcing) return
    this.isEnforcing = true
    try {
      const { active } = this
      const starts = active.length > 0 ? this.scope() : []
      const verdicts = new Verdicts()
      const matches = new Map<number, readonly Item[]>()
      this.reusable = new Map()
      for (const rule of active) {
        const found = known?.get(rule.target) ?? matchesOf(rule.target, this.scope)
        if (changesOnlyInCommits(rule.target)) this.reusable.set(rule.target, found)
        matches.set(rule.id, found)
        verdicts.add(rule, found, starts)
      }
      this.latest = verdicts
      this.matches = matches
      if (typeof document === 'undefined') return
      const plan = active.length > 0 ? planDom(starts, verdicts) : null
      domWriter().claim(this, plan)
      this.uncommittedChanges ??= new UncommittedChanges(this.scope, () => this.enforce())
      this.uncommittedChanges.watch(plan, starts.length)
    } finally {
      this.isEnforcing = false
    }
  }
}

function settleDom(): void {
  if (typeof document !== 'undefined') domWriter().settle()
}

let isSettlingSoon = false

/** Without the hook a commit is reported before its layout effects, which may undo what no observer sees. */
function settleDomSoon(): void {
  if (isSettlingSoon) return
  isSettlingSoon = true
  void Promise.resolve().then(() => {
    isSettlingSoon = false
    guarded(settleDom)
  })
}
