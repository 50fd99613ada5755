// The words that the panel, `print` and the matchers share. Code is between backticks.
import { plural } from '../../core/plural.ts'
import type { SourceLocation } from '../../fiber/source-location.ts'
import { nameOfChange, type Change, type Reason } from '../model.ts'

const MAX_NAMES = 3

export function times(count: number): string {
  return count === 1 ? 'once' : count === 2 ? 'twice' : plural(count, 'time')
}

export function milliseconds(time: number): string {
  return `${time.toFixed(time < 10 ? 1 : 0)} ms`
}

/** Such as " (src/App.tsx:12)", or nothing. */
export function locationText(source: Partial<SourceLocation> | null): string {
  return source ? ` (${source.file}${source.line ? `:${source.line}` : ''})` : ''
}

/** Such as "A, B and 4 more". */
export function listed(names: readonly string[], most = MAX_NAMES): string {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names
  return shown.length < 2 ? shown.join() : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
}

/** What a change is of, in a few words: "prop `total`", "new function `onPick`", "parent Table". */
export function titleOf(change: Change): string {
  const { kind, lookalike } = change
  const name = nameOfChange(change)
  if (kind === 'parent') return `parent ${name}`
  if (kind === 'props') return lookalike ? `new ${lookalike} \`${name}\`` : `prop \`${name}\``
  return `${lookalike ? 'equal ' : ''}${kind} \`${name}\``
}

/** The titles of a reason's changes or, if it has none, of its phase. */
export function titlesOf({ phase, changes, remountedAt }: Reason): string[] {
  if (remountedAt) return [`remount with a new ${remountedAt.kind}`]
  // Beside a real change, a lookalike is not why it rendered.
  const real = changes.filter(({ lookalike }) => lookalike === null)
  return changes.length > 0 ? (real.length > 0 ? real : changes).map(titleOf) : [phase]
}

/** A cause in words, and apart from them the values that it had. A lookalike has only `after`. */
export interface CauseLine {
  text: string
  before: string | null
  after: string | null
}

export function causeLinesOf({ phase, changes, remountedAt, isNeeded }: Reason): CauseLine[] {
  if (phase === 'update') {
    const lines = changes.flatMap((change) => linesOfChange(change, isNeeded))
    return isNeeded ? [...lines, plain('needed: the page or an effect got something new from it')] : lines
  }
  if (!remountedAt) return [plain(phase === 'mount' ? 'mounted' : 'remounted')]
  const { kind, maker } = remountedAt
  return [plain(`remounted, as ${maker.name} ${kind === 'type' ? 'defined it anew' : 'gave it a new key'}`)]
}

export function describeReason(reason: Reason): string[] {
  return causeLinesOf(reason).map(({ text, before, after }) =>
    after === null ? text : `${text}: ${before === null ? '' : `${before} → `}${after}`,
  )
}

function linesOfChange(change: Change, isNeeded: boolean): CauseLine[] {
  const { kind, before, after, paths, lookalike, site } = change
  const maker = site?.renderProp ? site.maker : change.maker
  const name = nameOfChange(change)
  if (kind === 'parent') return [plain(`${isNeeded ? '' : 'only '}because ${name} rendered`)]
  const subjectAt = (path = ''): string =>
    `${kind === 'props' ? 'prop' : kind} \`${name}${/^[^[]/.test(path) ? '.' : ''}${path}\``
  if (paths.length > 0)
    return paths.map((each) => lineOfValues(subjectAt(each.path), each.before, each.after))
  if (!lookalike) return [lineOfValues(subjectAt(), before, after)]
  const from = maker && kind !== 'state' ? ` from ${maker.name}` : ''
  if (lookalike === 'function') return [plain(`${subjectAt()} is a new function${from}, with the same code`)]
  return [{ text: `${subjectAt()} is a new ${lookalike}${from}, with the same content`, before: null, after }]
}

/** Two equal previews would show no change, so that case is put in words. */
function lineOfValues(subject: string, before: string | null, after: string | null): CauseLine {
  if (after === null || before !== after) return { text: subject, before, after }
  const what = after.startsWith('ƒ ')
    ? 'is another function'
    : after.includes('/>')
      ? 'has new elements'
      : 'is a new value'
  return { text: `${subject} ${what}`, before: null, after }
}

function plain(text: string): CauseLine {
  return { text, before: null, after: null }
}
