import { clip } from '../../core/clip.ts'
import { readersOf } from '../../fiber/state/contexts.ts'
import type { LiveHook } from '../../fiber/state/hooks/hooks.ts'
import { missingNamesReason } from '../../fiber/state/hooks/hook-trees.ts'
import { holdsState, isEffect } from '../../fiber/state/hooks/slots.ts'
import type { Location } from '../../fiber/tree/locate.ts'
import { previewOf, typedPreviewOf } from '../../fiber/values/preview.ts'
import {
  MAX_HOOK_ROWS,
  MAX_READERS,
  type HookList,
  type HookRow,
  type Readers,
} from '../../bridge/hook-replies.ts'
import type { Details } from '../../bridge/replies.ts'
import type { Handles } from '../handles.ts'
import { shownIdOf } from '../../fiber/tree/generated-ids.ts'
import { sourceLineOf } from '../tree/rows/source-lines.ts'
import type { Workspace } from '../workspace.ts'
import { listedHooksOf, type ListedHook } from './listed-hooks.ts'

const MAX_CAUSES = 3

/** What the details show of a node's hooks, but for their values, and of a provider's readers. */
export function hookDetailsOf(
  { hooks, handles }: Workspace,
  location: Location,
): Pick<Details, 'hooks' | 'readers'> {
  hooks.follow(location)
  return { hooks: hookListOf(location), readers: readerLinksOf(location, handles) }
}

function hookListOf(location: Location): HookList | null {
  const listed = listedHooksOf(location)
  if (listed.length === 0) return null
  const cut = listed.length > MAX_HOOK_ROWS ? `Only the first ${MAX_HOOK_ROWS} are listed.` : null
  return { rows: listed.slice(0, MAX_HOOK_ROWS).map(rowOf), note: missingNamesReason(location.item) ?? cut }
}

function rowOf({ hook, step, depth }: ListedHook): HookRow {
  const { name, variable, kind, label, contextName, current, place, isLibrary = false, children } = hook
  // A store's label is often the very value that it returns.
  const hasOwnLabel = label && !(current && Object.is(label.value, current.value))
  const remark = hasOwnLabel
    ? typeof label.value === 'string'
      ? label.value
      : previewOf(label.value)
    : kind && isEffect(kind) && current?.value === undefined
      ? 'runs after every render'
      : variable && contextName !== 'Context'
        ? contextName
        : undefined
  return {
    step,
    depth,
    name: clip(name),
    variable: variable && clip(variable),
    remark: clip([remark, certaintyOf(hook)].filter(Boolean).join(', ')) || null,
    change: changeOf(hook),
    canOpen: children.length > 0,
    isLibrary,
    hasChangeInside: children.some(hasNewState),
    place: place?.file ? sourceLineOf(place) : null,
  }
}

/** Says where a custom hook's value is not simply what it returned. */
export function certaintyOf({ isInferred, isPartial, variable, unknown = [] }: LiveHook): string {
  return [
    isPartial && 'in part',
    isInferred && 'read from its store',
    unknown.length > 0 &&
      (unknown.join() === variable ? 'value not known' : `not known: ${unknown.join(', ')}`),
  ]
    .filter(Boolean)
    .join(', ')
}

function changeOf({ kind, previous, rerunBy }: LiveHook): string | null {
  if (!rerunBy?.length) return previous && !rerunBy ? `was ${previewOf(previous.value)}` : null
  const short = (value: unknown): string => typedPreviewOf(value, true).preview
  const causes = rerunBy.slice(0, MAX_CAUSES).map(({ name, before, after }) => {
    const [from, to] = [short(before), short(after)]
    return from === to ? `a new ${clip(name)}` : `${clip(name)}: ${from} → ${to}`
  })
  const more = rerunBy.length > MAX_CAUSES ? ` and ${rerunBy.length - MAX_CAUSES} more` : ''
  const was = kind === 'useMemo' && previous ? `was ${short(previous.value)}, ` : ''
  return `${was}${kind === 'useCallback' ? 'made anew' : 'ran'} for ${causes.join(', ')}${more}`
}

function hasNewState({ kind, previous, contextName, children }: LiveHook): boolean {
  return (!!previous && (!!contextName || holdsState(kind ?? ''))) || children.some(hasNewState)
}

function readerLinksOf({ item }: Location, handles: Handles): Readers | null {
  const readers = readersOf(item)
  return (
    readers && {
      total: readers.length,
      nodes: readers.slice(0, MAX_READERS).map((each) => {
        const id = shownIdOf(each)
        return { ...handles.linkTo(each), id: id === undefined ? null : clip(id) }
      }),
    }
  )
}
