import { readRuleSet, toRuleSet, type SavedRule } from '../../src/rules/rule-set.ts'
import { forgetSite, onSiteChange, readSite, writeSite } from '../site-store.ts'
import type { RulesStatus } from '../tab/messages.ts'
import { postToWorld } from '../world-channel.ts'
import { ignoringErrors, keptRulesCopy, tabRules } from './page-stores.ts'

/** A content script has globals of its own, so the page cannot forge this. */
const { origin } = window
const KEEP_OBSTACLE = /^https?:\/\//.test(origin) ? null : 'Only an http or https site can keep rules.'

const textOf = (rules: SavedRule[]): string => JSON.stringify(toRuleSet(rules))
const causeOf = (error: unknown): string => (error as Error).message.slice(0, 500)

/** Saves this frame's rules, for the tab or for the site, and gives them to the page as it loads. */
export class RuleStorage {
  private readonly onChange: () => void
  private rules: SavedRule[] = []
  private isKept = false
  private keepProblem: string | null = null
  private tabProblem: string | null = null
  private isFollowingSite = false
  /** Counts the changes made here, so that a read which started before one is discarded. */
  private revision = 0
  private pendingWrites = 0

  constructor(onChange: () => void) {
    this.onChange = onChange
  }

  get status(): RulesStatus {
    const { rules, isKept, keepProblem } = this
    const inForce = rules.filter((rule) => !rule.paused).length
    return { count: rules.length, inForce, isKept, keepObstacle: KEEP_OBSTACLE, keepProblem }
  }

  start(): void {
    const copy = KEEP_OBSTACLE ? null : keptRulesCopy.read()
    if (copy === null) this.loadTabRules()
    else this.apply(this.parse(copy))
    void this.readSite(copy !== null)
  }

  sendRules(): void {
    postToWorld('page', { type: 'load-rules', text: this.rules.length > 0 ? textOf(this.rules) : null })
  }

  reportProblem(): void {
    postToWorld('page', { type: 'storage-problem', problem: this.tabProblem })
  }

  /** Reads the site's rules, and subscribes to other tabs' changes to them. */
  followSite(): void {
    this.listenToSite()
    void this.readSite()
  }

  /** The page is not trusted, so it can change kept rules only while a panel is attached. */
  onPageRulesChanged(text: string | null, isInspected: boolean): void {
    if (this.isKept && !isInspected) return
    try {
      this.rules = text === null ? [] : readRuleSet(text).rules
    } catch {
      // Our own page script sends only sets that can be read.
      return
    }
    if (this.isKept) void this.saveForSite()
    else this.saveForTab()
    this.onChange()
  }

  /** Moves the rules between the tab and the site. They stay in force here. */
  async keep(isOn: boolean): Promise<void> {
    if (KEEP_OBSTACLE) return
    if (isOn) return this.saveForSite()
    await this.changeSite(async () => {
      await forgetSite(origin)
      this.setKept(false)
      this.saveForTab()
    })
  }

  /** Pauses or resumes every rule. */
  async enforce(isOn: boolean): Promise<void> {
    this.apply(this.rules.map((rule) => ({ ...rule, paused: isOn ? undefined : true })))
    if (this.isKept) await this.saveForSite()
    else this.saveForTab()
  }

  /** Removes every rule, from the site too. */
  async forget(): Promise<void> {
    this.apply([])
    if (this.isKept) await this.keep(false)
    else this.saveForTab()
  }

  private apply(rules: SavedRule[]): void {
    if (textOf(rules) === textOf(this.rules)) return
    this.rules = rules
    this.sendRules()
    this.onChange()
  }

  private parse(text: string | null): SavedRule[] {
    try {
      return text === null ? [] : readRuleSet(text).rules
    } catch (error) {
      this.tabProblem = `The saved rules could not be loaded. ${causeOf(error)}`
      return []
    }
  }

  private loadTabRules(): void {
    this.apply(this.parse(tabRules.read()))
  }

  private saveForTab(): void {
    try {
      tabRules.write(this.rules.length > 0 ? textOf(this.rules) : null)
      this.tabProblem = null
    } catch (error) {
      this.tabProblem = `The rules are in force, but could not be saved and will not outlast a reload. ${causeOf(error)}`
    }
    this.reportProblem()
  }

  private saveForSite(): Promise<void> {
    return this.changeSite(async () => {
      // The rules may change during the write.
      for (let written; written !== this.rules;) await writeSite(origin, toRuleSet((written = this.rules)))
      this.setKept(true)
      // Otherwise they would return in this tab once the site's rules are removed.
      ignoringErrors(() => tabRules.write(null))
    })
  }

  private async changeSite(change: () => Promise<void>): Promise<void> {
    this.revision++
    this.pendingWrites++
    try {
      await change()
      this.keepProblem = null
    } catch (error) {
      this.keepProblem = `The site’s rules could not be saved. ${causeOf(error)}`
    }
    this.pendingWrites--
    this.onChange()
  }

  private async readSite(hasAppliedCopy = false): Promise<void> {
    if (KEEP_OBSTACLE || this.pendingWrites > 0) return
    const { revision } = this
    let kept: SavedRule[] | undefined
    try {
      const stored = await readSite(origin)
      if (revision !== this.revision) return
      if (stored === undefined && !this.isKept && !hasAppliedCopy) return
      kept = stored === undefined ? undefined : readRuleSet(stored).rules
    } catch (error) {
      this.keepProblem = `The site’s rules could not be loaded. ${causeOf(error)}`
    }
    if (kept) this.apply(kept)
    else if (this.isKept || hasAppliedCopy) this.loadTabRules()
    this.setKept(kept !== undefined)
    this.onChange()
  }

  private setKept(isKept: boolean): void {
    this.isKept = isKept
    // Without the copy, kept rules still apply, a moment later.
    ignoringErrors(() => keptRulesCopy.write(isKept ? textOf(this.rules) : null))
    if (isKept) this.listenToSite()
  }

  private listenToSite(): void {
    if (this.isFollowingSite || KEEP_OBSTACLE) return
    this.isFollowingSite = true
    onSiteChange((changed) => changed === origin && void this.readSite())
  }
}
