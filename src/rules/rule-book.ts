import { Emitter } from '../core/emitter.ts'
import type { Effect, ResolvedTarget, RuleRecord } from './rule.ts'

const MAX_UNDO_STEPS = 200

/** The rules in order, oldest first, with their history. It knows nothing of the page. */
export class RuleBook {
  rules: readonly RuleRecord[] = []

  private past: (readonly RuleRecord[])[] = []
  private future: (readonly RuleRecord[])[] = []
  private lastId = 0
  private readonly changes = new Emitter()
  readonly onChange = this.changes.subscribe

  get canUndo(): boolean {
    return this.past.length > 0
  }

  get canRedo(): boolean {
    return this.future.length > 0
  }

  /** Makes a record, which is not in the book until it is given to `replace`. */
  create(effect: Effect, target: ResolvedTarget, paused = false): RuleRecord {
    return { id: ++this.lastId, effect, target, paused }
  }

  /** Sets the whole list, as one step of history. */
  replace(rules: readonly RuleRecord[]): void {
    if (rules.length === this.rules.length && rules.every((rule, index) => rule === this.rules[index])) return
    this.past = [...this.past.slice(1 - MAX_UNDO_STEPS), this.rules]
    this.future = []
    this.set(rules)
  }

  /** Sets the list and forgets the history. */
  restart(rules: readonly RuleRecord[]): void {
    this.past = []
    this.future = []
    this.set(rules)
  }

  /** Puts rules last. An earlier rule with the same effect and query could no longer win, so it is removed. */
  append(added: readonly RuleRecord[]): void {
    const signature = ({ id, effect, target }: RuleRecord): string =>
      target.type === 'query' ? `${effect} ${target.text}` : `${id}`
    const all = [...this.rules, ...added]
    const latest = new Map(all.map((rule) => [signature(rule), rule]))
    const rules = all.filter((rule) => latest.get(signature(rule)) === rule)
    const summary = (list: readonly RuleRecord[]): string =>
      JSON.stringify(list.map((rule) => [signature(rule), rule.paused]))
    // Repeating the last rule adds no undo step.
    if (summary(rules) !== summary(this.rules)) this.replace(rules)
  }

  update(id: number, change: Partial<Omit<RuleRecord, 'id'>>): void {
    this.replace(this.rules.map((rule) => (rule.id === id ? { ...rule, ...change } : rule)))
  }

  remove(id: number): void {
    this.replace(this.rules.filter((rule) => rule.id !== id))
  }

  undo(): boolean {
    return this.travel(this.past, this.future)
  }

  redo(): boolean {
    return this.travel(this.future, this.past)
  }

  private travel(from: (readonly RuleRecord[])[], to: (readonly RuleRecord[])[]): boolean {
    const rules = from.pop()
    if (!rules) return false
    to.push(this.rules)
    this.set(rules)
    return true
  }

  private set(rules: readonly RuleRecord[]): void {
    this.rules = rules
    this.changes.emit()
  }
}
