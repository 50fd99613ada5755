// Which changes to the user's code would remove renders, and which renders: the recording is replayed with each.
import type { Change, RecordedType, Site } from '../model.ts'
import type { RenderGroup } from './totals.ts'

/** Nobody wraps a component in `memo` if that takes more edits than this. */
const MAX_SITES_FOR_MEMO = 3
const MAX_CLIMB = 100
/** Bounds the replays, in groups visited. The fixes with the most renders of their own are tried first. */
const MAX_VISITS = 2_000_000

/** One change, or several that save nothing unless all are made. */
export interface Fix {
  /** The component to wrap in `memo`. */
  memo: RecordedType | null
  /** What is to keep its identity between renders. */
  sites: Site[]
  /** The renders that it is aimed at. */
  targets: RenderGroup[]
  /** All the renders that would not have happened. */
  saved: RenderGroup[]
  /** For remounts, whether some renders of the site's maker caused none. */
  isOccasional?: boolean
}

/** Every fix that lies in the user's code and would have left the page as it was. */
export function fixesOf(groups: readonly RenderGroup[]): Fix[] {
  const fixes = new Map<string, Fix>()
  /** The groups that editing a site, or memoizing a type, could stop by itself. */
  const affected = new Map<Site | RecordedType, RenderGroup[]>()
  for (const group of groups) {
    const { changes, remountedAt, phase } = group.reason
    if (phase === 'mount') continue
    for (const key of [group.type, remountedAt, ...changes.map(({ site }) => site)])
      if (key) (affected.get(key) ?? affected.set(key, []).get(key)!).push(group)
    const edits = editsFor(group)
    if (!edits) continue
    const key = `${edits.memo?.id} ${edits.sites
      .map(({ id }) => id)
      .sort((a, b) => a - b)
      .join()}`
    const fix = fixes.get(key) ?? { ...edits, targets: [], saved: [] }
    fixes.set(key, fix)
    fix.targets.push(group)
  }

  const budget = { visits: MAX_VISITS }
  return [...fixes.values()]
    .sort((a, b) => rendersIn(b.targets) - rendersIn(a.targets))
    .filter((fix) => {
      const starts = [fix.memo ?? [], fix.sites].flat().flatMap((key) => affected.get(key)!)
      return (
        budget.visits > 0 &&
        replay(
          fix,
          starts.sort((a, b) => a.id - b.id),
          budget,
        )
      )
    })
}

export function rendersIn(groups: readonly RenderGroup[]): number {
  return groups.reduce((sum, { renders }) => sum + renders, 0)
}

/** A component that a build generates from an image has no code of the user's either. */
export function isEditable({ isLibrary, runsLibraryCode, source }: RecordedType): boolean {
  return !isLibrary && !runsLibraryCode && !source?.file?.endsWith('.svg')
}

/** What it would take to stop a group's renders while all above it still happen. */
function editsFor({ type, reason }: RenderGroup): Pick<Fix, 'memo' | 'sites'> | null {
  const { remountedAt, avoidable, changes, isElementNew, owner } = reason
  if (remountedAt) return isEditable(remountedAt.maker) ? { memo: null, sites: [remountedAt] } : null
  if (!avoidable || (isElementNew && type.hasComparator)) return null
  const sites = new Set<Site>()
  for (const { kind, site } of changes) {
    if (kind === 'parent') continue
    if (!site || !canStabilize(site)) return null
    sites.add(site)
  }
  if (type.isMemoized || !isElementNew) return sites.size > 0 ? { memo: null, sites: [...sites] } : null

  const canMemoize =
    isEditable(type) &&
    type.kind !== 'consumer' &&
    !type.hasMutableProps &&
    !type.isCompiled &&
    owner?.isCompiled === false
  const isSimple =
    sites.size <= MAX_SITES_FOR_MEMO &&
    changes.every(({ kind }) => kind === 'parent' || kind === 'props') &&
    [...sites].every(({ kind, sort }) => kind === 'props' && sort !== 'element')
  return canMemoize && isSimple ? { memo: type, sites: [...sites] } : null
}

function canStabilize({ maker, kind, name, madeBy }: Site): boolean {
  if (kind !== 'state') return isEditable(maker) && !maker.isCompiled
  // A state inside a custom hook is named `form › formState`, and that hook may be a library's.
  return isEditable(maker) && madeBy === 'inline' && (typeof name === 'string' || !name.name.includes(' › '))
}

/** Fills in what a fix would save. Returns false if it would have removed a render that changed the page. */
function replay(fix: Fix, starts: readonly RenderGroup[], budget: { visits: number }): boolean {
  const gone = new Set<RenderGroup | null>()
  const visited = new Set<RenderGroup>()
  const isAboutRemounts = fix.targets[0]!.reason.phase === 'remount'

  function isGoneAbove(group: RenderGroup, type: RecordedType | null): boolean {
    let above = type && group.parent
    for (let climbed = 0; above && above.type !== type; climbed++)
      above = climbed < MAX_CLIMB ? above.parent : null
    return gone.has(above)
  }

  function isGone(group: RenderGroup): boolean {
    const { type, parent, reason } = group
    const { phase, changes, isElementNew, owner } = reason
    // Without its cause a remount is an update, which is still a render unless a `memo` skips it.
    if (phase !== 'update')
      return (
        isAboutRemounts && phase === 'remount' && !reason.isNeeded && (gone.has(parent) || reason.wouldSkip)
      )
    const isStable = ({ kind, site, maker }: Change): boolean =>
      fix.sites.includes(site!) || (kind !== 'state' && isGoneAbove(group, maker))
    if (changes.some((change) => (change.kind === 'state' || change.kind === 'context') && !isStable(change)))
      return false
    const isByParent = changes[0]!.kind === 'parent'
    if (!isElementNew) return !isByParent || gone.has(parent)
    if (gone.has(parent) || isGoneAbove(group, owner)) return true
    // What a comparator would answer to other props is unknown.
    if (type.hasComparator) return false
    const skips = type.isMemoized ? !isByParent : fix.memo === type
    return skips && changes.every((change) => change.kind !== 'props' || isStable(change))
  }

  for (const start of starts) {
    if (visited.has(start) || !(isAboutRemounts || isGone(start))) continue
    for (let pending = [start], group; (group = pending.pop());) {
      const { isNeeded, remountedAt } = group.reason
      if (isAboutRemounts && remountedAt && remountedAt !== fix.sites[0] && !gone.has(group.parent)) continue
      visited.add(group)
      budget.visits--
      if (isGone(group)) {
        if (isNeeded) return false
        gone.add(group)
        fix.saved.push(group)
      }
      for (const child of group.children) pending.push(child)
    }
  }
  // Renders that were not proven avoidable are saved too, where the same edits stop them.
  if (!isAboutRemounts)
    fix.targets = [...new Set(starts)].filter(
      (start) =>
        gone.has(start) &&
        (fix.targets.includes(start) || (!gone.has(start.parent) && isAimedAt(fix, start))),
    )
  return fix.targets.length > 0
}

function isAimedAt({ targets }: Fix, group: RenderGroup): boolean {
  return targets.some(({ type }) => type === group.type)
}
