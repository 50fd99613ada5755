import type { Item } from '../../fiber/item.ts'
import { changedKeys, readsNewContext } from '../../fiber/rendering/causes.ts'
import { codeOf, remountPropsOf, wrapsTheSame, type Remount } from '../../fiber/rendering/remounts.ts'
import { renderedOwnerOf } from '../../fiber/rendering/rendered-owner.ts'
import { typeKeyOf } from '../../fiber/rendering/type-handle.ts'
import type { Step } from '../../fiber/rendering/walk-renders.ts'
import { keyOf } from '../../fiber/tree/adapter.ts'
import { MOUNT, type Reason, type Site } from '../model.ts'
import type { ContentComparer } from './equal-content.ts'
import type { Note } from './node-table.ts'
import type { SiteTable } from './site-table.ts'

const MAX_CLIMB = 40
const GENERATES_KEYS = /random|uuid|nanoid|uniqueId|\.now\(|\+\+/i
/** A UUID or a random fraction, for minified code. */
const RANDOM_KEY = /[\da-f]{8}-[\da-f]{4}-|0\.\w{9}/

/** Decides whether a mount in a removed node's position is the same thing losing its state, and whose doing it is. */
export function remountReason(
  step: Step<Note>,
  { former, isRedefined, rekeyed }: Remount<Note>,
  comparer: ContentComparer<unknown>,
  sites: SiteTable,
): Reason {
  const { type } = step.note!.node!
  const isBelowRemount = step.renderedAbove?.note!.reason?.phase === 'remount'
  const [before, after] = remountPropsOf(step)
  const definer = isRedefined ? definerOf(step) : null
  const isSameThing = isRedefined
    ? definer !== null || wrapsTheSame(step)
    : isBelowRemount || comparer.compare(before, after).verdict === 'equal'
  if (!isSameThing) return MOUNT

  // Fixing one cause prevents nothing while another remains, here or above.
  const hasOneCause = step.renderedAbove?.phase === 'update' && isRedefined !== (rekeyed !== null)
  const site = !hasOneCause
    ? null
    : rekeyed
      ? keySiteOf(rekeyed, sites)
      : typeSiteOf(step, former, definer, sites)
  const wouldSkip = type.isMemoized && !type.hasComparator && changedKeys(before, after).length === 0
  const isNeeded = readsNewContext(step)
  const last = type.lastReason
  const isAlike = last?.phase === 'remount' && last.remountedAt === site
  if (isAlike && last.wouldSkip === wouldSkip && last.isNeeded === isNeeded) return last
  return (type.lastReason = { ...MOUNT, phase: 'remount', remountedAt: site, wouldSkip, isNeeded })
}

/** The component that rendered above and has this one's code inside its own. */
function definerOf(step: Step<Note>): Step<Note> | null {
  const code = codeOf(step.item)
  let above = step.renderedAbove
  for (let climbed = 0; above && climbed < MAX_CLIMB; climbed++, above = above.renderedAbove) {
    const outer = codeOf(above.item)
    if (outer.length > code.length && outer.includes(code)) return above
  }
  return null
}

function typeSiteOf(
  step: Step<Note>,
  former: Item,
  definer: Step<Note> | null,
  sites: SiteTable,
): Site | null {
  const maker = definer ?? renderedOwnerOf(step)
  const [before, after] = [former, step.item].map((each) => Object(typeKeyOf(each)) as object)
  if (!maker || (!definer && sites.freshnessOf(before!, after!) === 'reused')) return null
  const name = step.note!.node!.type
  return sites.of(maker, step, name, () => ({
    kind: 'type',
    name,
    sort: 'function',
    madeBy: definer ? 'inline' : 'helper',
  }))
}

/** Null for a key that follows its owner's state or props, which is React's way to reset a component. */
function keySiteOf(rekeyed: Step<Note>, sites: SiteTable): Site | null {
  const owner = renderedOwnerOf(rekeyed)
  const [before, after] = [keyOf(rekeyed.former!.fiber), keyOf(rekeyed.item)]
  // A generated key has digits.
  if (!owner || before === null || after === null || !/\d/.test(after)) return null
  // A key can be computed from a new input in any way, so it then takes evidence that it is generated.
  if (owner.note!.hasNewInput && !RANDOM_KEY.test(after) && !GENERATES_KEYS.test(codeOf(owner.item)))
    return null
  const inputs = owner.note!.reason!.changes.flatMap((change) => [change, ...change.paths])
  const isDeliberate = inputs.some((input) => {
    if (input.before === null || input.after === null || input.before === input.after) return false
    const [old, now] = [input.before, input.after].map((text) => text.replace(/^"|"$/g, '')) as [
      string,
      string,
    ]
    const isSubstituted =
      before.includes(old) && after.includes(now) && before.replace(old, '') === after.replace(now, '')
    return isSubstituted || Number(after) - Number(before) === Number(now) - Number(old)
  })
  if (isDeliberate) return null
  return sites.of(owner, rekeyed, 'key', () => ({
    kind: 'key',
    name: 'key',
    sort: 'object',
    madeBy: 'inline',
  }))
}
