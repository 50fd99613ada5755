// What happened, and what to do about it.
import type { Finding } from '../analysis/finding.ts'
import { isEditable, type Fix } from '../analysis/fixes.ts'
import type { RenderGroup, Tally } from '../analysis/totals.ts'
import { nameOfChange, type RecordedType, type Site } from '../model.ts'
import type { FindingKind } from '../recording-types.ts'
import { listed, locationText, milliseconds, times } from './wording.ts'

type Sentences = Pick<Finding, 'text' | 'advice'>

const EVENT_HANDLER = /^(?:on|handle|set)[A-Z]|^ref$/

/** `targets` are the fix's renders to name, the most frequent first. */
export function describeFix(kind: FindingKind, fix: Fix, targets: readonly RenderGroup[]): Sentences {
  const { text, advice } = describeChange(kind, fix, targets)
  const readers = new Set(
    fix.saved.map(({ type }) => type).filter((type) => type.mutableRead && isEditable(type)),
  )
  if (readers.size === 0) return { text, advice }
  const reads = listed([...readers].map(({ name, mutableRead }) => `\`${mutableRead}\` in ${name}`))
  return {
    text,
    advice: `${advice} First check ${reads}: if that reads mutable data at each render, it would stop updating.`,
  }
}

function describeChange(
  kind: FindingKind,
  { memo, sites, isOccasional }: Fix,
  targets: readonly RenderGroup[],
): Sentences {
  const subject = listed([...new Set(targets.map(({ type }) => readableNameOf(type)))]).replace(/^a /, 'A ')
  const count = times(targets.reduce((sum, group) => sum + (group.selectedRenders || group.renders), 0))
  const maker = sites[0]?.maker.name
  if (memo) {
    const owners = listed([
      ...new Set(targets.flatMap(({ reason }) => (reason.owner ? readableNameOf(reason.owner) : []))),
    ])
    const wrap = memo.kind === 'class' ? `Make ${memo.name} a PureComponent` : `Wrap ${memo.name} in memo`
    return {
      text: `${subject} rendered ${count} only because ${owners} did.`,
      advice:
        sites.length === 0
          ? `Its props were the same, so memo would skip it. ${wrap}, if it renders only from props, state and context.`
          : `${wrap}, and make its props stable: ${whatIsNew(sites, true)}. ${remedyFor(sites)}`,
    }
  }
  if (kind === 'nested-definition') {
    const how = sites[0]!.madeBy === 'inline' ? 'Define' : 'Create'
    return {
      text: `${subject} was remounted ${count}: it is defined anew at ${isOccasional ? 'some renders' : 'each render'} of ${maker}.`,
      advice: `Each time it loses its state and its DOM. ${how} it outside ${maker}, and pass it what it needs as props.`,
    }
  }
  if (kind === 'unstable-key') {
    return {
      text: `${subject} was remounted ${count} with the same props: ${maker} gives it a new key.`,
      advice: 'Each time it loses its state and its DOM. Take the key from the data.',
    }
  }
  const isSpread = new Set(sites.map((site) => site.maker)).size > 1
  const lead =
    sites.length > 1
      ? 'It takes all of these changes to stop that. '
      : kind === 'defeated-memo'
        ? 'That defeats its memo. '
        : ''
  return {
    text: `${subject} rendered ${count} for nothing: ${whatIsNew(sites, isSpread)}.`,
    advice: lead + remedyFor(sites),
  }
}

export function describeSlow(tallies: readonly Tally[]): Sentences {
  const { type, slowest } = tallies[0]!
  const count = tallies.reduce((sum, { slowRenders }) => sum + slowRenders, 0)
  return {
    text: `${type.name} was slow ${times(count)}, and took up to ${milliseconds(slowest)} to render.`,
    advice: 'That is its own code, without its children. Do less there, or keep the result in useMemo.',
  }
}

/** A library's minified name means nothing to the user. */
function readableNameOf({ name, isLibrary }: RecordedType): string {
  return isLibrary && (name.length <= 2 || name === 'Anonymous') ? "a library's component" : name
}

/** Such as "`style` is a new object at each render of Toolbar, and `onSave` is …". */
function whatIsNew(sites: readonly Site[], hasLocations: boolean): string {
  const clauses = new Map<string, Site[]>()
  for (const site of sites) {
    const key = `${site.maker.id} ${site.kind === 'props' || site.id} ${site.renderProp}`
    clauses.set(key, [...(clauses.get(key) ?? []), site])
  }
  const clauseOf = (all: Site[]): string => {
    const { kind, sort, maker, source, renderProp } = all[0]!
    const where = hasLocations ? locationText(source ?? maker.source) : ''
    if (kind === 'state') return `${titlesOf(all)} got a new value that equals the old one${where}`
    const sorts = new Set(all.map((site) => site.sort))
    const what = all.length === 1 ? `is a new ${sort}` : `are new ${sorts.size === 1 ? `${sort}s` : 'values'}`
    const when = renderProp ? `call of \`${renderProp}\` in` : 'render of'
    return `${titlesOf(all)} ${what} at each ${when} ${maker.name}${where}`
  }
  return [...clauses.values()].map(clauseOf).join(', and ')
}

function titlesOf(sites: readonly Site[]): string {
  const titleOf = (site: Site): string => {
    const name = nameOfChange(site)
    if (site.kind !== 'context') return `\`${name}\``
    return name === 'Context' || name.length <= 2 ? "a context's value" : `the value of \`${name}\``
  }
  return listed(sites.map(titleOf), Infinity)
}

/** One sentence for each remedy, naming the sites that it is for. */
function remedyFor(sites: readonly Site[]): string {
  const remedies = new Map<string, Site[]>()
  for (const site of sites) remedies.set(remedyOf(site), [...(remedies.get(remedyOf(site)) ?? []), site])
  const sentences = [...remedies].map(([remedy, all]) => remedy.replace('%', () => titlesOf(all)))
  const nested = sites.find(({ renderProp }) => renderProp)
  if (nested)
    sentences.push(
      `Hooks go in the body of ${nested.maker.name}: pass what depends on the arguments of \`${nested.renderProp}\` as separate props.`,
    )
  // A recording does not show what a value is derived from.
  const derived = sites.filter(
    ({ kind, sort, madeBy, isInList }) =>
      kind !== 'state' && sort !== 'function' && madeBy !== 'memo' && (kind === 'context' || !isInList),
  )
  if (derived.length > 0)
    sentences.push(
      `useMemo saves these renders only if its dependencies stay the same: if ${titlesOf(derived)} comes from data that changes, depend on the primitive values in the result.`,
    )
  const functions = sites.filter(({ sort, madeBy }) => sort === 'function' && madeBy !== 'memo')
  if (functions.some(({ madeBy }) => madeBy === 'inline'))
    sentences.push(
      'Read changing state through an updater function or a ref, since a changing dependency would undo the saving.',
    )
  const renderProps = functions.filter(
    (site) => site.kind === 'props' && !EVENT_HANDLER.test(nameOfChange(site)),
  )
  if (renderProps.length > 0)
    sentences.push(
      `If ${titlesOf(renderProps)} can be called during render, a ref would leave the page stale: use dependencies, and expect to save less.`,
    )
  return sentences.join(' ')
}

function remedyOf({ kind, sort, madeBy, isInList }: Site): string {
  if (kind === 'state') return 'Keep the old % when nothing has changed, or select less from the store.'
  if (madeBy === 'memo')
    return 'The hook that memoizes % has a dependency that is new each time: make that one stable.'
  if (kind === 'context') return 'Keep % in useMemo, and the functions in it in useCallback.'
  if (sort !== 'function')
    return isInList
      ? 'Make % once for each item, or pass its parts as props.'
      : 'Move % out of the component, or into useMemo.'
  if (madeBy === 'helper')
    return 'A hook or helper returns %: wrap it in a stable callback that calls the latest one through a ref.'
  return isInList
    ? 'Keep one % for all items in useCallback, and have each item pass its own data.'
    : 'Keep % in useCallback.'
}
