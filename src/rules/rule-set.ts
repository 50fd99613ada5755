import { ownValue } from '../core/own-value.ts'
import { parseReactQuery } from '../fiber/tree/filters.ts'
import { checkFileSize, readJsonFile, sizeOf, type JsonFormat } from './json-file.ts'
import { EFFECTS, type Effect, type RuleOrigin } from './rule.ts'

const FORMAT = 'fiberscope-rules'
const VERSION = 1
const MAX_BYTES = 1024 * 1024
export const MAX_RULES = 1000
const RULE_SET: JsonFormat = { name: FORMAT, version: VERSION, maxBytes: MAX_BYTES, refuse }

export interface SavedRule extends RuleOrigin {
  effect: Effect
  query: string
  paused?: boolean
  /** Whether the query uses names or files from source maps, which are then read for it. */
  sourceNames?: boolean
}

/** Rules as they are exported and stored. */
export interface RuleSet {
  format: typeof FORMAT
  version: typeof VERSION
  rules: SavedRule[]
}

/** A rule set, its JSON text, or the bytes of a file that holds it. */
export type RuleSetSource = RuleSet | string | ArrayBuffer | ArrayBufferView

export function toRuleSet(rules: SavedRule[]): RuleSet {
  return { format: FORMAT, version: VERSION, rules }
}

/** Throws if a set, with its JSON indented, would be too large to import again. */
export function checkReadable(ruleSet: RuleSet): RuleSet {
  if (ruleSet.rules.length > MAX_RULES || sizeOf(JSON.stringify(ruleSet, null, 2), MAX_BYTES) > MAX_BYTES)
    throw new Error('A rule set holds at most 1,000 rules and 1 MB. Remove some rules.')
  return ruleSet
}

/** Validates a rule set. The error names the first problem. */
export function readRuleSet(source: unknown): RuleSet {
  const data = readJsonFile(source, RULE_SET)
  const rules = ownValue(data, 'rules')
  if (!Array.isArray(rules)) refuse('"rules" must be a list.')
  if (rules.length > MAX_RULES) refuse(`it has ${rules.length} rules, and the limit is 1,000.`)
  return toRuleSet(Array.from(rules, (rule, index) => readRule(rule, `rule ${index + 1}`)))
}

function readRule(rule: unknown, label: string): SavedRule {
  const effect = EFFECTS.find((each) => each === ownValue(rule, 'effect'))
  const query = ownValue(rule, 'query')
  const paused = ownValue(rule, 'paused') ?? false
  const sourceNames = ownValue(rule, 'sourceNames') ?? false
  if (!effect) refuse(`${label} needs an "effect", one of ${EFFECTS.join(', ')}.`)
  if (typeof query !== 'string') refuse(`${label} needs a "query" that is text.`)
  if (typeof paused !== 'boolean') refuse(`"paused" in ${label} must be true or false.`)
  if (typeof sourceNames !== 'boolean') refuse(`"sourceNames" in ${label} must be true or false.`)
  try {
    parseReactQuery(query)
  } catch (error) {
    refuse(`the query of ${label} is malformed. ${(error as Error).message}`)
  }
  return {
    effect,
    query,
    ...(paused && { paused }),
    ...(sourceNames && { sourceNames }),
    ...ruleOriginOf(rule),
  }
}

/** Version 1 ignores fields that it does not know, so a value of another type is no error. */
export function ruleOriginOf(rule: unknown): RuleOrigin {
  const [picked, word] = [ownValue(rule, 'picked'), ownValue(rule, 'word')]
  return {
    ...(Number.isSafeInteger(picked) && (picked as number) > 0 && { picked: picked as number }),
    ...(typeof word === 'string' && { word }),
  }
}

export function checkSize(size: number): void {
  checkFileSize(size, RULE_SET)
}

function refuse(cause: string): never {
  throw new Error(`Cannot read the rule set: ${cause}`)
}
