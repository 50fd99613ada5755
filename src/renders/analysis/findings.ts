import { nameOfChange, type RecordedType } from '../model.ts'
import type { FindingKind } from '../recording-types.ts'
import { describeFix, describeSlow } from '../text/finding-sentences.ts'
import type { Finding } from './finding.ts'
import { fixesOf, isEditable, rendersIn, type Fix } from './fixes.ts'
import { SLOW_MS, type RenderGroup, type Tally, type Totals } from './totals.ts'

/** An optional change must save this many renders or a frame, and also this share of the time or a large share of the renders. */
const WORTH_RENDERS = 10
const WORTH_SHARE = 0.02
const LARGE_SHARE = 0.25
/** A new key or wrapper may be deliberate, and a slow render a pause, unless it happens this many times in a row. */
const MIN_REPEATS = 3

/** The fixes that are worth making. One that mostly repeats the saving of a better one is left out. */
export function chooseFixes({ groups }: Totals): Fix[] {
  const updates = new Map<RecordedType, number>()
  for (const { type, reason, renders } of groups)
    if (reason.phase === 'update') updates.set(type, (updates.get(type) ?? 0) + renders)
  const [allRenders, allTime] = [rendersIn(groups), timeIn(groups)]
  const claimed = new Set<RenderGroup>()
  const unclaimedBy = ({ saved }: Fix): RenderGroup[] => saved.filter((group) => !claimed.has(group))

  function isWorthMaking(fix: Fix): boolean {
    const kind = kindOf(fix)
    const site = fix.sites[0]!
    if (kind === 'nested-definition' || kind === 'unstable-key') {
      const causes = new Set(fix.targets.flatMap((target) => nearestOfType(target, site.maker) ?? []))
      const times = Math.min(rendersIn([...causes]), rendersIn(fix.targets))
      fix.isOccasional = times !== updates.get(site.maker)
      return (
        (kind === 'nested-definition' && site.madeBy === 'inline') ||
        (times >= MIN_REPEATS && !fix.isOccasional)
      )
    }
    const own = unclaimedBy(fix)
    const [renders, time] = [rendersIn(own), timeIn(own)]
    if (kind === 'defeated-memo' || kind === 'unstable-context') return renders > 0
    return (
      (renders * 2 > rendersIn(fix.saved) || time * 2 > timeIn(fix.saved)) &&
      (renders >= WORTH_RENDERS || time >= SLOW_MS) &&
      // Below a frame in all, the clock is too coarse to go by.
      ((allTime >= SLOW_MS ? time / allTime : renders / allRenders) >= WORTH_SHARE ||
        renders / allRenders >= LARGE_SHARE)
    )
  }

  function choose(fixes: Fix[]): Fix[] {
    const sizes = new Map(fixes.map((fix) => [fix, rendersIn(unclaimedBy(fix))]))
    return fixes
      .sort((a, b) => sizes.get(b)! - sizes.get(a)!)
      .filter((fix) => {
        if (!isWorthMaking(fix)) return false
        for (const group of fix.saved) claimed.add(group)
        return true
      })
  }

  // Fixing an existing `memo` comes before adding one.
  const all = fixesOf(groups)
  return [...choose(all.filter(({ memo }) => !memo)), ...choose(all.filter(({ memo }) => memo))]
}

/** Their figures count only the renders that a view shows. */
export function findingsOf(
  fixes: readonly Fix[],
  tallies: readonly Tally[],
  shows: (type: RecordedType) => boolean,
  hasTimes: boolean,
): Finding[] {
  const slow = slowTypesOf(tallies)
  const findings = fixes.map((fix): Finding => {
    const finding = findingOfFix(fix, shows, hasTimes)
    const slowTallies = fix.memo && slow.get(fix.memo)
    // If `memo` would skip every slow render, that is the remedy for the slowness.
    if (!slowTallies?.every((tally) => fix.targets.some((target) => target.tally === tally))) return finding
    slow.delete(fix.memo!)
    return { ...finding, kind: 'slow-render', text: describeSlow(slowTallies).text }
  })
  for (const [type, slowTallies] of slow) {
    findings.push({
      kind: 'slow-render',
      name: type.name,
      ...describeSlow(slowTallies),
      source: type.source,
      renders: 0,
      time: slowTallies.reduce((sum, { slowTime }) => sum + slowTime, 0),
      subjects: [type],
      example: { ...slowTallies[0]!.example },
    })
  }
  return findings
}

function findingOfFix(fix: Fix, shows: (type: RecordedType) => boolean, hasTimes: boolean): Finding {
  const { memo, sites, targets } = fix
  const kind = kindOf(fix)
  const main = sites.find((site) => site.kind === 'context') ?? sites[0]
  const shownTargets = targets.filter(({ type, selectedRenders }) => selectedRenders > 0 && shows(type))
  const named = (shownTargets.length > 0 ? shownTargets : targets).toSorted((a, b) => b.renders - a.renders)
  const saved = fix.saved.filter(({ type }) => shows(type))
  const changed = memo ?? main!.maker
  const moved = kind === 'nested-definition' && named[0]!.type.source && !named[0]!.type.isLibrary
  const selected = targets.filter(({ selectedRenders }) => selectedRenders > 0)
  return {
    kind,
    name: changed.name,
    ...describeFix(kind, fix, named),
    source: memo ? memo.source : moved ? named[0]!.type.source : (main!.source ?? changed.source),
    renders: saved.reduce((sum, { selectedRenders }) => sum + selectedRenders, 0),
    time: hasTimes ? saved.reduce((sum, { selectedTime }) => sum + selectedTime, 0) : null,
    remounts:
      named[0]!.reason.phase === 'remount'
        ? shownTargets.reduce((sum, each) => sum + each.selectedRenders, 0)
        : 0,
    subjects: selected.length > 0 ? [...new Set([changed, ...selected.map(({ type }) => type)])] : [],
    example: { ...named[0]!.example },
    about: [memo?.name ?? named[0]!.type.name, ...sites.map(nameOfChange).sort()].join(),
    sites,
  }
}

function kindOf({ memo, sites }: Fix): FindingKind {
  const has = (wanted: string): boolean => sites.some(({ kind }) => kind === wanted)
  if (memo) return 'missing-memo'
  if (has('type')) return 'nested-definition'
  if (has('key')) return 'unstable-key'
  return has('context') ? 'unstable-context' : has('state') ? 'equal-state' : 'defeated-memo'
}

/**
 * The user's slow components, each with its tallies that have slow renders, the slowest first. Times are wall times, so
 * the fastest of several renders with one cause must be slow: a garbage collection or a busy machine delays only some.
 */
function slowTypesOf(tallies: readonly Tally[]): Map<RecordedType, Tally[]> {
  const slow = new Map<RecordedType, Tally[]>()
  for (const { type, renders, slowRenders, slowStreak } of tallies) {
    const repeats = slowRenders === renders ? renders : slowStreak
    if (repeats < MIN_REPEATS || slow.has(type) || !isEditable(type)) continue
    const own = tallies.filter((tally) => tally.type === type && tally.slowRenders > 0)
    slow.set(
      type,
      own.sort((a, b) => b.slowest - a.slowest),
    )
  }
  return slow
}

function nearestOfType({ parent }: RenderGroup, type: RecordedType): RenderGroup | null {
  while (parent && parent.type !== type) parent = parent.parent
  return parent
}

/** Without each group's slowest render, which may have been a pause. */
function timeIn(groups: readonly RenderGroup[]): number {
  return groups.reduce((sum, { time, slowest }) => sum + time - slowest, 0)
}
