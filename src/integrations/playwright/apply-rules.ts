import { QueryError } from '../../core/query.ts'
import { parseReactQuery } from '../../fiber/tree/filters.ts'
import {
  readRuleSet,
  toRuleSet,
  type RuleSet,
  type RuleSetSource,
  type SavedRule,
} from '../../rules/rule-set.ts'
import { inPage } from './in-page.ts'

interface Frame {
  url(): string
  isDetached(): boolean
  evaluate(expression: string): Promise<unknown>
}

interface Page {
  addInitScript(script: { content: string }): Promise<unknown>
  frames(): Frame[]
}

interface BrowserContext {
  addInitScript(script: { content: string }): Promise<unknown>
  pages(): Page[]
}

/** One or more queries for each effect. They apply in this order, so `show` overrides `hide`. */
export interface RuleQueries {
  isolate?: string | readonly string[]
  hide?: string | readonly string[]
  show?: string | readonly string[]
  disable?: string | readonly string[]
  enable?: string | readonly string[]
  /** Reads the page's source maps, so that queries can use the original names of a minified build. */
  sourceNames?: boolean
}

export interface AppliedRules {
  /** Removes the rules, now and for later navigations. */
  remove(): Promise<void>
}

const ORDER = ['isolate', 'hide', 'show', 'disable', 'enable'] as const

let lastId = 0

/** Applies rules in every frame of a page or context: now, and before the first paint of each later document. */
export async function applyRules(
  target: Page | BrowserContext,
  rules: RuleQueries | RuleSetSource,
): Promise<AppliedRules> {
  if (typeof target?.addInitScript !== 'function')
    throw new TypeError('applyRules takes a Playwright page or browser context, and then the rules.')
  const ruleSet = readRuleSet(areQueries(rules) ? toRuleSet(savedRulesOf(rules)) : rules)
  const id = ++lastId
  await setEverywhere(target, id, ruleSet)
  return { remove: () => setEverywhere(target, id, null) }
}

function areQueries(rules: unknown): rules is RuleQueries {
  const isPlain = Object.prototype.toString.call(rules) === '[object Object]'
  return isPlain && !('format' in (rules as object)) && !('rules' in (rules as object))
}

function savedRulesOf({ sourceNames, ...queries }: RuleQueries): SavedRule[] {
  const unknown = Object.keys(queries).find((key) => !ORDER.some((effect) => effect === key))
  if (unknown !== undefined) throw new TypeError(`"${unknown}" is not one of ${ORDER.join(', ')}.`)
  return ORDER.flatMap((effect) =>
    [queries[effect] ?? []].flat().map((query) => ({ effect, query: checked(query, effect), sourceNames })),
  )
}

function checked(query: unknown, effect: string): string {
  if (typeof query !== 'string') throw new TypeError(`"${effect}" takes a query or a list of queries.`)
  try {
    parseReactQuery(query)
    return query
  } catch (error) {
    const { message, position } = error as QueryError
    throw new QueryError(`Cannot ${effect} ${JSON.stringify(query.slice(0, 200))}. ${message}`, position)
  }
}

async function setEverywhere(
  target: Page | BrowserContext,
  id: number,
  rules: RuleSet | null,
): Promise<void> {
  const content = `${inPage()}.setRules(${id}, ${JSON.stringify(rules)})`
  await target.addInitScript({ content })
  const frames = ('pages' in target ? target.pages() : [target]).flatMap((page) => page.frames())
  // A lazy frame has no document yet, and `evaluate` would wait for one.
  await Promise.all(frames.filter((frame) => frame.url() !== '').map((frame) => run(frame, content)))
}

async function run(frame: Frame, content: string): Promise<void> {
  try {
    await frame.evaluate(content)
  } catch (error) {
    // The document that comes next gets the init script.
    if (!frame.isDetached() && !/context was destroyed/.test(String(error))) throw error
  }
}
