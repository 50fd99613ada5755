// The words that the panel, `print` and the matchers share. Code is between backticks.
import { plural } from '../../core/plural.ts'
import { nameOfChange, type Change, type Reason } from '../model.ts'

const MAX_NAMES = 3

export function times(count: number): string {
  return count === 1 ? 'once' : count === 2 ? 'twice' : plural(count, 'time')
}

export function milliseconds(time: number): string {
  return `${time.toFixed(time < 10 ? 1 : 0)} ms`
}

/** Such as "A, B and 4 more". */
export function listed(names: readonly string[]): string {
  const shown =
    names.length > MAX_NAMES
      ? [...names.slice(0, MAX_NAMES - 1), `${names.length - MAX_NAMES + 1} more`]
      : names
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
export function titlesOf({ phase, changes, remount, avoidable }: Reason): string[] {
  if (remount) return [`remount with a new ${remount.by}`]
  // Beside a real change, a lookalike is not why it rendered.
  const telling = avoidable ? changes : changes.filter(({ lookalike }) => lookalike === null)
  return telling.length > 0 ? telling.map(titleOf) : [phase]
}

/** A change in words, and apart from them the values that it had. A lookalike's are the same. */
export function partsOfChange(change: Change): { text: string; before: string | null; after: string | null } {
  const { kind, before, after, lookalike, maker } = change
  const name = nameOfChange(change)
  if (kind === 'parent') return { text: `only because ${name} rendered`, before, after }
  const subject = `${kind === 'props' ? 'prop' : kind} \`${name}\``
  if (!lookalike && after !== null && before === after)
    return { text: `${subject} changed in a way that its preview does not show`, before: null, after }
  if (!lookalike) return { text: subject, before, after }
  const from = maker && kind !== 'state' ? ` from ${maker.name}` : ''
  if (lookalike === 'function')
    return { text: `${subject} is a new function${from}, with the same code`, before: null, after: null }
  return { text: `${subject} is a new ${lookalike}${from}, with the same content`, before: null, after }
}

function describeChange(change: Change): string {
  const { text, before, after } = partsOfChange(change)
  return after === null ? text : `${text}: ${before === null ? '' : `${before} → `}${after}`
}

export function describeReason({ phase, changes, remount }: Reason): string[] {
  if (phase === 'update') return changes.map(describeChange)
  if (!remount) return [phase === 'mount' ? 'mounted' : 'remounted']
  const by = remount.maker?.name ?? 'its parent'
  return [
    remount.by === 'type' ? `remounted, as ${by} defined it anew` : `remounted, as ${by} gave it a new key`,
  ]
}
