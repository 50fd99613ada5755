// For a query that is malformed or matches nothing: similar queries, each with the reason.
import type { Reply } from '../../../bridge/replies.ts'
import type { Start } from '../../../core/adapter.ts'
import { ownValue } from '../../../core/own-value.ts'
import { testsIn, type Query } from '../../../core/query.ts'
import { quote } from '../../../core/scanner.ts'
import { search } from '../../../core/search.ts'
import type { Item } from '../../../fiber/item.ts'
import { propsOf } from '../../../fiber/state/props.ts'
import { fiberAdapter, idsOf } from '../../../fiber/tree/adapter.ts'
import { parseReactQuery } from '../../../fiber/tree/filters.ts'
import { nearNamesFor, type NamesInUse } from '../../../inspector/near-names.ts'
import { tryQueryTarget } from '../../../rules/targets.ts'

const MAX_OFFERED = 3
/** Each costs a search. */
const MAX_TRIED = 16
const MAX_EDITS = 12
const MAX_JSX_LENGTH = 300
const JSX_PROP = /([\w$.-]+)=(?:"([^"]*)"|'([^']*)'|\{([^}]*)\}|([^\s"'{}[\]]+))/g

interface Candidate {
  query: string
  reasons: string[]
}

export function nearQueriesFor(
  text: string,
  starts: readonly Start<Item>[],
  names: NamesInUse | undefined,
  countMatches: (query: string) => number,
): Reply<'nearQueries'> {
  if (!tryQueryTarget(text)) {
    const query = withBrackets(text)
    if (query === null || !tryQueryTarget(query)) return []
    return [{ query, count: countMatches(query), reason: 'A prop goes in square brackets.' }]
  }
  const fixes: ((query: string) => [query: string, reason: string][])[] = [
    (query) =>
      nearNamesFor(query, names ?? starts).map((near) => [near.query, `Nothing is named ${near.missing}.`]),
    (query) => withCaseOfPage(query, starts),
    ignoringCase,
    withDescendants,
    (query) => (query === text ? asPropValue(text, starts) : []),
  ]
  // Breadth first, so that a query with one fix comes before those with two.
  const queue: Candidate[] = [{ query: text, reasons: [] }]
  const found: Reply<'nearQueries'> = []
  for (const { query, reasons } of queue) {
    if (found.length > 0 && reasons.length > 0) break
    for (const [fixed, reason] of fixes.flatMap((fix) => fix(query))) {
      if (queue.length + found.length > MAX_TRIED) break
      if ([...queue, ...found].some((each) => each.query === fixed) || !tryQueryTarget(fixed)) continue
      const count = countMatches(fixed)
      if (count === 0) queue.push({ query: fixed, reasons: [...reasons, reason] })
      else found.push({ query: fixed, count, reason: [...new Set([...reasons, reason])].join(' ') })
    }
  }
  return found.slice(0, MAX_OFFERED)
}

/** Reads props that have no brackets or tag around them: `type=password`, or `Input label="Name" rows={3}`. */
function withBrackets(text: string): string | null {
  const parts = text.length <= MAX_JSX_LENGTH && /^\s*([\w$.]+(?=\s))?(.+)$/.exec(text)
  if (!parts) return null
  let tests = ''
  const rest = parts[2]!.replace(JSX_PROP, (_, name: string, ...values: (string | undefined)[]) => {
    tests += `[${name}=${quote(values.slice(0, 4).find((value) => value !== undefined)!)}]`
    return ''
  })
  return tests && rest.trim() === '' ? (parts[1] ? quote(parts[1]) : '') + tests : null
}

/** Words that the user reads on the page are often a prop, such as a placeholder or a title. */
function asPropValue(text: string, starts: readonly Start<Item>[]): [string, string][] {
  if (!/^[\p{L}\d -]+$/u.test(text)) return []
  const wanted = text.trim().toLowerCase()
  const queries = new Set<string>()
  const collect = (node: Item): boolean => {
    const props = propsOf(node)
    for (const name of Object.keys(props ?? {})) {
      const value = name !== 'children' && ownValue(props, name)
      if (typeof value === 'string' && value.length === wanted.length && value.toLowerCase() === wanted)
        queries.add(`[${name}=${quote(value)}]`)
    }
    return false
  }
  search(fiberAdapter, starts, collect, () => {})
  return [...queries].map((query) => [query, 'It is the value of a prop.'])
}

function withDescendants(text: string): [string, string][] {
  const directSteps = (query: Query): number =>
    [query, ...testsIn(query).flatMap((test) => ('query' in test ? [test.query] : []))]
      .flat(2)
      .filter((step) => step.direct).length
  return editsOf(text, /\s*>\s*/g, ' ', (query) => -directSteps(query)).map((query) => [
    query,
    '“>” asks for a direct child, but other nodes lie between these, which the tree may not list.',
  ])
}

function ignoringCase(text: string): [string, string][] {
  const caselessTests = (query: Query): number => JSON.stringify(query).split('"ignoreCase":true').length
  return editsOf(text, /(?=[\])])/g, ' i', caselessTests).map((query) => [
    query,
    'The value is in another letter case.',
  ])
}

/** Ids and prop names have no flag for ignoring case, so their spelling is taken from the page. */
function withCaseOfPage(text: string, starts: readonly Start<Item>[]): [string, string][] {
  const asked = testsIn(parseReactQuery(text)).flatMap((test) =>
    test.type === 'id' ? test.value : test.type === 'prop' ? test.path[0]! : [],
  )
  if (asked.length === 0) return []
  const lowered = new Set(asked.map((word) => word.toLowerCase()))
  const spellings = new Set<string>()
  const collect = (node: Item): boolean => {
    for (const word of [...idsOf(node), ...Object.keys(propsOf(node) ?? {})])
      if (lowered.has(word.toLowerCase())) spellings.add(word)
    return false
  }
  search(fiberAdapter, starts, collect, () => {})
  return asked
    .filter((word) => !spellings.has(word))
    .flatMap((word) =>
      [...spellings]
        .filter((each) => each.toLowerCase() === word.toLowerCase())
        .map((each): [string, string] => [
          text.replace(`#${quote(word)}`, () => `#${quote(each)}`).replace(`[${word}`, () => `[${each}`),
          `On the page it is spelt ${each}.`,
        ]),
    )
}

/** The text with one occurrence replaced, for each where the parser confirms that this raises the score. */
function editsOf(
  text: string,
  pattern: RegExp,
  replacement: string,
  score: (query: Query) => number,
): string[] {
  const before = score(parseReactQuery(text))
  return [...text.matchAll(pattern)]
    .slice(0, MAX_EDITS)
    .map(({ 0: found, index }) =>
      (text.slice(0, index) + replacement + text.slice(index + found.length)).trim(),
    )
    .filter((edited) => {
      const query = tryQueryTarget(edited)?.query
      return query !== undefined && score(query) > before
    })
}
