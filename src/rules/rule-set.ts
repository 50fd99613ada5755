import { ownValue } from '../core/own-value.ts'
import { parseReactQuery } from '../fiber/tree/filters.ts'
import { EFFECTS, type Effect } from './rule.ts'

const FORMAT = 'fiberscope-rules'
const VERSION = 1
const MAX_BYTES = 1024 * 1024
export const MAX_RULES = 1000

export interface SavedRule {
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

/** Throws if a set is past the limits within which it could be read again, even with its JSON indented. */
export function checkReadable(ruleSet: RuleSet): RuleSet {
  if (ruleSet.rules.length > MAX_RULES || sizeOf(JSON.stringify(ruleSet, null, 2)) > MAX_BYTES)
    throw new Error('A rule set holds at most 1,000 rules and 1 MB. Remove some rules.')
  return ruleSet
}

/** Checks all of a rule set, or throws an error that names the first fault. */
export function readRuleSet(source: unknown): RuleSet {
  const isBytes =
    ArrayBuffer.isView(source) || Object.prototype.toString.call(source) === '[object ArrayBuffer]'
  if (typeof source === 'string') checkSize(sizeOf(source))
  const text = isBytes ? decode(source as ArrayBuffer | ArrayBufferView) : source
  const data = typeof text === 'string' ? parseJson(text) : text

  if (ownValue(data, 'format') !== FORMAT)
    refuse(`it is not one of Fiberscope's, as "format" is not "${FORMAT}".`)
  const version = ownValue(data, 'version')
  if (typeof version === 'number' && version > VERSION) {
    refuse(`it has format version ${version}, and this Fiberscope reads up to ${VERSION}. Update Fiberscope.`)
  }
  if (version !== VERSION) refuse(`"version" must be the number ${VERSION}.`)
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
  return { effect, query, ...(paused && { paused }), ...(sourceNames && { sourceNames }) }
}

function decode(source: ArrayBuffer | ArrayBufferView): string {
  checkSize(source.byteLength)
  const bytes = ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source)
  // JSON begins with an ASCII character, so a zero byte tells UTF-16 even without a byte-order mark.
  const [first, second] = bytes
  const encoding =
    first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8'
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    return refuse('the file is not UTF-8 or UTF-16 text. Save it as UTF-8.')
  }
}

function parseJson(text: string): unknown {
  if (text.trim() === '') refuse('it is empty.')
  if (text.includes('\0'))
    refuse('it is not text, or was decoded wrongly. Save it as UTF-8, or pass its bytes.')
  try {
    // Trimming also drops a byte-order mark.
    return JSON.parse(text.trim())
  } catch (error) {
    return refuse(`it is not valid JSON. ${(error as Error).message}.`)
  }
}

/** In UTF-8. Text that is plainly too long is not encoded to find out by how much. */
function sizeOf(text: string): number {
  return text.length > MAX_BYTES ? text.length : new TextEncoder().encode(text).length
}

export function checkSize(size: number): void {
  if (size > MAX_BYTES) refuse('it is larger than the limit of 1 MB.')
}

function refuse(cause: string): never {
  throw new Error(`Cannot read the rule set: ${cause}`)
}
