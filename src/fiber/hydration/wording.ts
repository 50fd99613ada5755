import { grouped, plural } from '../../core/plural.ts'
import { testsIn, type Query } from '../../core/query.ts'
import { TEXT_TAG } from './children.ts'
import { hydrationCoverage, type Coverage } from './coverage.ts'
import { hydrationLog, type Mismatch } from './mismatches.ts'

/** Such as "The class of <div> differs from the server's." */
export function describeMismatch(mismatch: Mismatch): string {
  return [causeOf(mismatch) ?? differenceOf(mismatch), invisibleDifferenceOf(mismatch), outcomeOf(mismatch)]
    .filter(Boolean)
    .join(' ')
}

/** Where the cause is not simply that the client rendered something else. */
export function causeOf({ nesting, isScripted, attribute, tag }: Mismatch): string | undefined {
  if (nesting) {
    const inner = nesting[0] === TEXT_TAG ? 'Text' : `<${nesting[0]}>`
    return `${inner} cannot be inside <${nesting[1]}>, so the browser's parser changed the server's markup.`
  }
  if (!isScripted) return undefined
  const what = attribute ? `the attribute ${attribute} of` : 'the content of'
  return `A script or a browser extension changed ${what} <${tag ?? 'body'}> before hydration.`
}

function differenceOf({ attribute, tag, server, client }: Mismatch): string {
  if (attribute) return `The attribute ${attribute} of <${tag}> differs.`
  if (server === client) return 'React reported a mismatch in this markup, but its next render had none.'
  if (server === '') return "The server's HTML lacks this."
  return client === '' ? "Only the server's HTML has this." : 'The content differs.'
}

/** Two versions of `Intl` put different spaces in a time, and both sides then look the same. */
function invisibleDifferenceOf({ server, client }: Mismatch): string | undefined {
  const visible = (text: string): string => text.replace(/[\s\p{Cf}]/gu, '')
  if (server === client || visible(server) !== visible(client)) return undefined
  const [left, right] = [Array.from(server), Array.from(client)]
  let index = 0
  while (left[index] === right[index]) index++
  const [first, second] = [left[index], right[index]].map((character) =>
    !character || visible(character)
      ? 'none'
      : `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}`,
  )
  return `Only whitespace or invisible characters differ: ${first} on the server, ${second} on the client.`
}

function outcomeOf({ discarded }: Mismatch): string {
  if (!discarded) return "React kept the server's value."
  const { scope, elements, pageElements } = discarded
  const part = scope === 'root' ? 'the whole root' : 'the Suspense boundary around it'
  return `React discarded the HTML of ${part} and rendered it again: ${grouped(elements)} of the page's ${plural(pageElements, 'element')}.`
}

const COVERAGE_NOTES: Partial<Record<Coverage, string>> = {
  missed:
    'Fiberscope started after this page hydrated, so it saw no mismatch. It has to load before the app.',
  unknown:
    'Fiberscope started after this page rendered. If it was hydrated, its mismatches were not seen. It has to load before the app.',
  legacy: 'If this page used ReactDOM.hydrate, its mismatches were not seen. Only hydrateRoot is checked.',
  pending: 'Part of the page has not hydrated yet.',
}

/** Why the mismatches that are listed may not be all. */
export function hydrationNote(coverage: Coverage | undefined): string | null {
  const { total, mismatches } = hydrationLog()
  const rest =
    total > mismatches.length &&
    `The page has ${grouped(total)} hydration mismatches. ${mismatches.length} are listed.`
  return [rest, coverage && COVERAGE_NOTES[coverage]].filter(Boolean).join(' ') || null
}

/** For a query with `:mismatch`: why it may lack matches. */
export function mismatchQueryNote(query: Query): string | null {
  const isAsked = testsIn(query).some((test) => test.type === 'filter' && test.name === 'mismatch')
  return isAsked ? hydrationNote(hydrationCoverage()) : null
}

/** Throws where a test would take "no match" for "no mismatch", though the hydration was not seen. */
export function requireHydrationSeen(query: Query): void {
  const note = hydrationLog().total === 0 && mismatchQueryNote(query)
  if (note) throw new Error(`:mismatch cannot be answered. ${note}`)
}
