// From a node to the line of the JSX that made it.
import type { Start } from '../core/adapter.ts'
import { plainCursor } from '../core/cursor.ts'
import { announceChange } from '../fiber/commits/commits.ts'
import { isPackagePath, originOf } from '../fiber/components/origins.ts'
import type { Item } from '../fiber/item.ts'
import { jsxSiteOf, ownerFiberOf, type JsxOwner } from '../fiber/jsx/jsx-site.ts'
import { isMine, takeUnreadUses } from '../fiber/jsx/my-code.ts'
import { fiberAdapter } from '../fiber/tree/adapter.ts'
import { placeOf, readPlaces, type Place } from './frame-places.ts'
import { callerIn } from './jsx-caller.ts'
import { pace } from './pace.ts'
import { fromProjectRoot } from './project-root.ts'
import type { StackFrame } from './stack-frames.ts'

type JsxNode = Item | JsxOwner

/** Null where the build does not record it. Undefined until `readJsxPlaces` has been given the node. */
export function jsxPlaceOf(node: JsxNode): Place | null | undefined {
  const site = jsxSiteOf(node)
  if (!site) return null
  if ('stack' in site) {
    const frame = callerIn(site.stack)
    return frame && placeOf(frame)
  }
  // The compiler gives the path on disk. The owner's is most often the same file, as the browser knows it.
  const path = site.file.replaceAll('\\', '/')
  const owner = ownerFiberOf(node)
  const { file, url } = (owner && originOf(owner)) ?? {}
  const isOwners = file !== undefined && `/${path}`.endsWith(`/${file}`)
  return {
    ...site,
    file: isOwners ? file : (fromProjectRoot(path) ?? path),
    url: isOwners && url ? { href: url.href, line: site.line - 1, column: site.column - 1 } : undefined,
    isLibrary: isPackagePath(path),
    isMapped: true,
  }
}

export async function readJsxPlaces(nodes: readonly JsxNode[]): Promise<void> {
  const frames: StackFrame[] = []
  for (const [index, node] of nodes.entries()) {
    const site = jsxSiteOf(node)
    const frame = site && 'stack' in site && callerIn(site.stack)
    if (frame) frames.push(frame)
    // The browser writes a stack out when it is first read, which takes long.
    if (index % 64 === 63) await pace()
  }
  await readPlaces(frames)
}

/** Learns whose JSX the nodes are that "My code" has met. Resolves to whether it learnt anything. */
export async function readJsxAuthors(): Promise<boolean> {
  const uses = takeUnreadUses().map((use) => ({ use, node: use.example.deref() }))
  await readJsxPlaces(uses.flatMap(({ node }) => node ?? []))
  for (const { use, node } of uses) {
    const place = node && jsxPlaceOf(node)
    // A bundle with no map is not known to be the user's.
    if (place?.isLibrary || place?.isMapped) use.author = place.isLibrary ? 'library' : 'user'
  }
  return uses.some(({ use }) => use.author !== null)
}

/** Reads the JSX of every node at and below the starts. */
export async function readAllJsx(starts: readonly Start<Item>[]): Promise<void> {
  const nodes: Item[] = []
  const cursor = plainCursor(fiberAdapter, starts)
  for (let node; (node = cursor.next());) {
    if (!jsxSiteOf(node)) continue
    nodes.push(node)
    // Asking is what makes "My code" meet the node.
    isMine(node)
  }
  await readJsxPlaces(nodes)
  if (await readJsxAuthors()) announceChange()
}
