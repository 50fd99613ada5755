// From a node, or an element on the page, to the lines that wrote it.
import type { Details } from '../../../bridge/replies.ts'
import type { SourceLine } from '../../../bridge/reply-parts.ts'
import { clip } from '../../../core/clip.ts'
import { originOf, type Origin } from '../../../fiber/components/origins.ts'
import { renderingPartOf } from '../../../fiber/commits/diff.ts'
import { kindOf } from '../../../fiber/components/names.ts'
import { isCompiled } from '../../../fiber/jsx/compiled.ts'
import { asWritten } from '../../../fiber/jsx/jsx-site.ts'
import { isDefinedByUser, isLibraryInternal } from '../../../fiber/jsx/my-code.ts'
import type { Item } from '../../../fiber/item.ts'
import { isSameItem } from '../../../fiber/tree/item-map.ts'
import type { Location } from '../../../fiber/tree/locate.ts'
import { ownersOf } from '../../../fiber/tree/owners.ts'
import { isDevelopmentRoot } from '../../../fiber/versions.ts'
import { jsxLocationOf, readJsxLocations, retryDownloads } from '../../../sources/index.ts'
import type { Handles } from '../../handles.ts'

let lastShown: WeakRef<Item> | undefined

export function sourceLineOf({ file, line, column, url }: Omit<Origin, 'isLibrary'>): SourceLine {
  return {
    file: file ? clip(file, 1000) : null,
    line: line ?? null,
    column: column ?? null,
    url: url && url.href.length <= 2000 ? url : null,
  }
}

/** Lines that are not yet known are looked up, and the panel is notified later. */
export function jsxDetailsOf(
  handles: Handles,
  location: Location,
): Pick<Details, 'usedAt' | 'owners' | 'canOwn' | 'isCompiled'> {
  const { item, root } = location
  // Once for each selection, since the details are also read after each commit.
  if (!isSameItem(lastShown?.deref(), item)) {
    lastShown = new WeakRef(item)
    if (originOf(item)?.note) void retryDownloads()
  }
  const owners = ownersOf(location)
  // Each is written in the next.
  const written = [item, ...owners.map(({ record }) => record)]
  const places = written.map(jsxLocationOf)
  if (places.includes(undefined)) void readJsxLocations(written)
  const isDevelopment = isDevelopmentRoot(root)
  return {
    usedAt: places[0] ? sourceLineOf(places[0]) : null,
    owners: isDevelopment
      ? owners.map((owner, index) => {
          // The line of a node with a `css` prop is not in Emotion's wrapper, which owns it.
          const isWrapper = asWritten(written[index]!) !== written[index]
          const place = isWrapper ? null : places[index]
          return {
            ...(owner.item ? handles.linkTo(owner.item) : { handle: null, name: clip(owner.name) }),
            source: place ? sourceLineOf(place) : null,
            isLibrary:
              place?.isLibrary ??
              (isWrapper || (!!owner.item && !isDefinedByUser(owner.item) && isLibraryInternal(owner.item))),
          }
        })
      : null,
    canOwn: isDevelopment && (renderingPartOf(item) !== null || kindOf(item) === 'server'),
    isCompiled: isCompiled(item),
  }
}

/** The user's own line that is nearest to a node: the JSX that led to it or, failing that, a component above it. */
export async function nearestOwnLine(location: Location): Promise<SourceLine | null> {
  const written = [location.item, ...ownersOf(location).map(({ record }) => record)]
  await retryDownloads()
  await readJsxLocations(written)
  const component = location.ancestors.findLast(isDefinedByUser)
  const place =
    written.map(jsxLocationOf).find((each) => each && !each.isLibrary) ?? (component && originOf(component))
  return place ? sourceLineOf(place) : null
}
