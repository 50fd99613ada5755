// From a node to the line of the JSX that made it.
import type { Start } from '../../core/adapter.ts'
import { plainCursor } from '../../core/cursor.ts'
import { announceChange } from '../../fiber/commits/commits.ts'
import { isPackagePath, originOf, type Origin } from '../../fiber/components/origins.ts'
import type { Item } from '../../fiber/item.ts'
import { codeVersionOf, hasRefreshedOwner, isServerOutput } from '../../fiber/jsx/current-element.ts'
import { asWritten, jsxSiteOf, ownerFiberOf, type JsxOwner } from '../../fiber/jsx/jsx-site.ts'
import { isDefinedByUser, isMine, takeUnreadUses } from '../../fiber/jsx/my-code.ts'
import { fiberAdapter } from '../../fiber/tree/adapter.ts'
import { nodeOf } from '../../fiber/tree/nodes.ts'
import {
  locationsRead,
  locationIn,
  frameLocationOf,
  readFrameLocations,
  type ResolvedLocation,
} from './frame-locations.ts'
import { callerIn, jsxFramesOf } from './jsx-caller.ts'
import { readLineOffset, lineOffsetOf } from './line-offset.ts'
import { loadRecovery } from '../on-demand.ts'
import { pace } from '../pace.ts'
import { fromProjectRoot } from '../maps/project-root.ts'
import type { StackFrame } from './stack-frames.ts'

type JsxNode = Item | JsxOwner

/** A framework takes its own frames out of a server's stacks, which leaves those of React's code that replays them. */
const REPLAYER = /react-server-dom-[a-z]+[-/]client/

/** By the version of a node's code, and then by the node's stack. */
const movedLocations = new WeakMap<object, WeakMap<Error, ResolvedLocation | null>>()

/** Null where the build does not record it. Undefined until `readJsxLocations` has been given the node. */
export function jsxLocationOf(shown: JsxNode): ResolvedLocation | null | undefined {
  const node = asWritten(shown)
  const stack = outdatedStackOf(node)
  const location = stack ? movedLocations.get(codeVersionOf(node))?.get(stack) : recordedLocationOf(node)
  if (location?.isLibrary && REPLAYER.test(location.file)) return null
  const calls = helperCallsOf(node).map(frameLocationOf)
  return calls.includes(undefined)
    ? undefined
    : (calls.find((call) => call?.isMapped && !call.isLibrary) ?? location)
}

/** The calls that led to a library's JSX. If one is the user's, as with `flexRender(Cell)`, that is the line to show. */
function helperCallsOf(node: JsxNode): StackFrame[] {
  const [first, ...others] = jsxFramesOf(node)
  // After a hot update the frames may be those of older code.
  return first && frameLocationOf(first)?.isLibrary && !hasRefreshedOwner(node) ? others : []
}

/** A node's stack, if it has been read and may be of the user's code as that was before a hot update. */
function outdatedStackOf(node: JsxNode): Error | undefined {
  const [frame] = jsxFramesOf(node)
  const location = frame && frameLocationOf(frame)
  if (location === undefined || location?.isMapped === false || !('tag' in node)) return undefined
  const owner = ownerFiberOf(node)
  // An old frame in a server's new script may lead anywhere.
  const mayBeOutdated = isServerOutput(node)
    ? !REPLAYER.test(location?.file ?? '')
    : location
      ? !location.isLibrary && hasRefreshedOwner(node)
      : owner && isDefinedByUser(owner)
  return mayBeOutdated ? (jsxSiteOf(node) as { stack: Error }).stack : undefined
}

function recordedLocationOf(node: JsxNode): ResolvedLocation | null | undefined {
  const site = jsxSiteOf(node)
  if (!site) return null
  if ('stack' in site) {
    const frame = callerIn(site.stack)
    return frame && frameLocationOf(frame)
  }
  const path = site.file.replaceAll('\\', '/')
  const origin = originInSameFile(node)
  const shift = origin ? lineOffsetOf(origin) : 0
  if (shift === undefined) return undefined
  const [line, column] = [site.line - shift, site.column]
  return {
    file: origin?.file ?? fromProjectRoot(path) ?? path,
    line,
    column,
    url: origin?.url && { href: origin.url.href, line: line - 1, column: column - 1 },
    isLibrary: isPackagePath(path),
    isMapped: true,
  }
}

/** `__source` has the path on disk. The owner's is most often the same file, as the browser knows it. */
function originInSameFile(node: JsxNode): Origin | undefined {
  const [site, owner] = [jsxSiteOf(node), ownerFiberOf(node)]
  const origin = site && 'file' in site && owner ? originOf(owner) : undefined
  const isSame =
    origin?.file && `/${(site as { file: string }).file.replaceAll('\\', '/')}`.endsWith(`/${origin.file}`)
  return isSame ? origin : undefined
}

export async function readJsxLocations(shown: readonly JsxNode[]): Promise<void> {
  const nodes = shown.map(asWritten)
  await readRecordedLocations(nodes)
  await readFrameLocations(nodes.flatMap(helperCallsOf))
  const moved = nodes.flatMap((node) => {
    const stack = jsxLocationOf(node) === undefined && outdatedStackOf(node)
    return stack ? { item: nodeOf(node as Item), stack, code: codeVersionOf(node) } : []
  })
  if (moved.length === 0) return
  const sources = await loadRecovery()
    .then(({ resolveMovedJsx }) => resolveMovedJsx(moved.map(({ item }) => item)))
    .catch(() => [])
  moved.forEach(({ stack, code }, index) =>
    movedLocations.set(
      code,
      (movedLocations.get(code) ?? new WeakMap()).set(stack, locationIn(sources[index])),
    ),
  )
  locationsRead.emit()
}

async function readRecordedLocations(nodes: readonly JsxNode[]): Promise<void> {
  const frames: StackFrame[] = []
  const origins = new Set<Origin>()
  for (const [index, node] of nodes.entries()) {
    frames.push(...jsxFramesOf(node).slice(0, 1))
    const origin = originInSameFile(node)
    if (origin && lineOffsetOf(origin) === undefined) origins.add(origin)
    // The browser writes a stack out when it is first read, which takes long.
    if (index % 64 === 63) await pace()
  }
  await Promise.all([readFrameLocations(frames), ...Array.from(origins, readLineOffset)])
  if (origins.size > 0) locationsRead.emit()
}

/** Reads whether the JSX that "My code" asked about is the user's. Resolves to whether any answer is new. */
export async function readJsxAuthors(): Promise<boolean> {
  const uses = takeUnreadUses().map((use) => ({ use, node: use.example.deref() }))
  await readRecordedLocations(uses.flatMap(({ node }) => node ?? []))
  for (const { use, node } of uses) {
    const location = node && recordedLocationOf(node)
    // A bundle with no map is not known to be the user's.
    if (location?.isLibrary || location?.isMapped) use.author = location.isLibrary ? 'library' : 'user'
  }
  return uses.some(({ use }) => use.author !== null)
}

/** Reads the JSX of every node at and below the starts. */
export async function readAllJsx(starts: readonly Start<Item>[]): Promise<void> {
  const nodes: Item[] = []
  const cursor = plainCursor(fiberAdapter, starts)
  for (let node; (node = cursor.next());) {
    if (!jsxSiteOf(asWritten(node))) continue
    nodes.push(node)
    // This queues the node for `readJsxAuthors`.
    isMine(node)
  }
  await readJsxLocations(nodes)
  if (await readJsxAuthors()) announceChange()
}
