import type { Completion } from '../../bridge/replies.ts'
import { ALL_FILTERS, type Params } from '../../bridge/requests.ts'
import { grouped } from '../../core/plural.ts'
import { quote } from '../../core/scanner.ts'

export interface Suggestion {
  label: string
  /** How many nodes have it, or what it means. */
  note: string
  /** What replaces the text from `from` to the caret. */
  insert: string
  from: number
  /** Whether Tab accepts it without being selected first: it completes a partial word. */
  isDefault?: boolean
}

/** What is being typed at the caret. */
export interface CompletionContext {
  part: Params<'complete'>['part'] | 'filter' | 'operator'
  prefix: string
  name: string
  prop: string
  /** The query before what is being typed, with `*` for a step that has nothing yet. */
  within: string
  /** Where the prefix begins. */
  from: number
}

const OPERATORS = {
  '=': 'is',
  ']': 'is truthy',
  '!=': 'is not',
  '*=': 'contains',
  '^=': 'starts with',
  '$=': 'ends with',
  '>': 'over',
  '<': 'under',
  '>=': 'at least',
  '<=': 'at most',
}

const WORD = String.raw`[^\s#[\]():,<>*/="'!^]`
/** The step so far: its name, then any finished ids, props and filters. */
const STEP = String.raw`(?:"(?<quoted>[^"]*)"|(?<name>${WORD}*))(?:#${WORD}+|\[[^\]]*\]|:\w+\([^()]*\))*`
const CONTEXT_PATTERNS: [CompletionContext['part'], RegExp][] = [
  ['value', new RegExp(String.raw`${STEP}\[\s*(?<prop>[\w$.-]+?)\s*[!*^$]?=\s*(?<prefix>[^\]"']*)$`)],
  ['operator', new RegExp(String.raw`${STEP}\[\s*(?<prop>[\w$.-]+)(?<prefix>\s+|[!*^])$`)],
  ['prop', new RegExp(String.raw`${STEP}\[\s*(?<prefix>[\w$-]*)$`)],
  ['kind', /:kind\(\s*(?<prefix>\w*)$/],
  ['stateValue', /:state\(\s*(?<prop>[\w$.-]+?)\s*[!*^$]?=\s*(?<prefix>[^)"']*)$/],
  ['state', /:state\(\s*(?<prefix>[\w$]*)$/],
  ['hook', /:hook\(\s*(?<prefix>[\w$]*)$/],
  ['context', /:context\(\s*(?<prefix>[\w$]*)$/],
  ['filter', /:(?<prefix>\w*)$/],
  ['id', new RegExp(`${STEP}#(?<prefix>${WORD}*)$`)],
  ['name', new RegExp(String.raw`(?:^|[\s,>]|:(?:not|has|extends)\()(?<prefix>${WORD}*)$`)],
]
const OPENERS: Partial<Record<CompletionContext['part'], string>> = {
  id: '#',
  prop: '[',
  value: '[',
  kind: ':',
  state: ':',
  stateValue: ':state(',
  hook: ':',
  context: ':',
}
/** Arguments for which there is nothing to suggest. */
const FREE_ARGUMENTS = new Set<unknown>(['text', 'position', 'range', 'optionalRange'])
/** Only the end of a long query is looked at, as these patterns take more than linear time. */
const LOOK_BACK = 150

export function completionContextAt(text: string, caret: number): CompletionContext | null {
  const before = text.slice(Math.max(0, caret - LOOK_BACK), caret)
  const isInQuotes = before.split('"').length % 2 === 0
  const [, filter = ''] = /:(\w+)\([^()]*$/.exec(before) ?? []
  const isInArgument = FREE_ARGUMENTS.has(ALL_FILTERS[filter]?.takes)
  for (const [part, pattern] of isInQuotes || isInArgument ? [] : CONTEXT_PATTERNS) {
    const { prefix, quoted, name = '', prop = '' } = pattern.exec(before)?.groups ?? {}
    if (prefix === undefined) continue
    if (part === 'name' && /\[[^\]]*$|:state\([^)]*$/.test(before)) break
    const from = caret - prefix.length
    const opener = OPENERS[part]
    const lead = text.slice(0, opener ? text.lastIndexOf(opener, from - 1) : from)
    const within = /(?:^|[\s,>])$/.test(lead) ? `${lead}*` : lead
    return { part, prefix: prefix.trim(), name: quoted ?? name, prop, within, from }
  }
  return null
}

/** The request for completions, or null if they come from the query syntax alone. */
export function requestFor({
  part,
  prefix,
  name,
  prop,
  within,
}: CompletionContext): Params<'complete'> | null {
  return part === 'filter' || part === 'operator' ? null : { part, prefix, name, prop, within }
}

export function suggestionsFor(
  { part, prefix, from }: CompletionContext,
  words: readonly Completion[],
): Suggestion[] {
  const operators = (start: string, at: number): Suggestion[] =>
    Object.entries(OPERATORS)
      .filter(([word]) => word.startsWith(start))
      .map(([word, note]) => ({ label: word, note, insert: word, from: at }))
  if (part === 'filter')
    return Object.entries(ALL_FILTERS)
      .map(([label, { takes, help }]) => {
        const isWhole = takes === 'nothing' || takes === 'optionalRange'
        return { label, note: help, insert: isWhole ? label : `${label}(`, from }
      })
      .filter(({ label, insert }) => label.startsWith(prefix) && insert !== prefix)
  if (part === 'operator') return operators(prefix, from)

  const end = part === 'value' ? ']' : ['kind', 'stateValue', 'hook', 'context'].includes(part) ? ')' : ''
  const fitting = words.filter(({ text }) => text.toLowerCase().includes(prefix.toLowerCase()))
  const found = fitting
    .filter(({ text }) => end !== '' || text !== prefix)
    .map(({ text, count }) => ({
      label: text,
      note: grouped(count),
      insert: quote(text) + end,
      from,
    }))
  const isWhole = fitting.some(({ text }) => text.toLowerCase() === prefix.toLowerCase())
  if (part === 'prop' && fitting.some(({ text }) => text === prefix))
    return [...operators('', from + prefix.length), ...found]
  const [first, ...others] = found
  const isDefault = prefix !== '' && !isWhole && first?.label.toLowerCase().startsWith(prefix.toLowerCase())
  return first && isDefault ? [{ ...first, isDefault }, ...others] : found
}
