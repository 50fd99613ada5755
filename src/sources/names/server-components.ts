// A Server Component has no function in the page. Development builds have stacks that were taken inside it.
import { stacksInside } from '../../fiber/components/server-stacks.ts'
import { nameOf } from '../../fiber/components/names.ts'
import type { Origin } from '../../fiber/components/origins.ts'
import type { Item } from '../../fiber/item.ts'
import type { Finder } from './finder.ts'
import { functionsAround, type FrameSource } from '../stacks/frame-source.ts'
import { Lines } from '../scripts/lines.ts'
import { pace } from '../pace.ts'
import { serverScriptOf } from '../maps/server-maps.ts'
import { parseStack, type StackFrame } from '../stacks/stack-frames.ts'
import { originOfAll } from './variables/candidates.ts'
import { VariableFinder } from './variables/find-variable.ts'

const PATH_NOT_FOUND = {
  note: 'It ran on the server, and no stack or source map shows where it is defined.',
}

export async function lookUpServerComponents(
  items: readonly Item[],
  finder: Finder,
): Promise<[Item, Origin][]> {
  const { frames } = finder
  const variables = new VariableFinder(finder)
  if (items.length > 0) frames.serverMaps.forget()
  const known = new Map<string, Origin | undefined>()
  const found: [Item, Origin][] = []
  for (const item of items) {
    const name = nameOf(item)
    let origin: Origin | undefined
    const stacks = stacksInside(item)
    const inside = stacks.flatMap(outerFramesOf)
    // A framework takes the frames of libraries out of its stacks.
    if (stacks.length > 0 && inside.length === 0 && !stacks.some((stack) => stack.includes('UnknownOwner')))
      origin = { isLibrary: true }
    for (const frame of inside) {
      const key = [name, serverScriptOf(frame) ?? frame.url, frame.line, frame.column].join()
      if (!known.has(key)) known.set(key, await functionAround(await frames.sourceOf(frame), name, frame))
      if ((origin = known.get(key))) break
    }
    found.push([item, origin ?? (await byJsx(item, variables)) ?? PATH_NOT_FOUND])
    await pace()
  }
  return found
}

/** For one that made no element of its own, or made it after an `await` that React lost track of. */
async function byJsx(item: Item, variables: VariableFinder): Promise<Origin | undefined> {
  const found = await variables.find(item, 'any')
  const { file, line, column, url, isLibrary } = found ? originOfAll(found.definitions) : ({} as Origin)
  return file ? { file, line, column, url, isLibrary } : undefined
}

/** React replays what ran within the component between two frames of its own. The outermost come first. */
function outerFramesOf(stack: string): StackFrame[] {
  const frames = parseStack(stack)
  const bottom = frames.findIndex(({ functionName }) => /react.stack.bottom.frame/.test(functionName))
  return frames
    .slice(1, bottom < 0 ? undefined : bottom)
    .filter(({ url }) => url)
    .slice(-3)
    .reverse()
}

/** Where the function with a name begins, if the frame is in it. */
async function functionAround(
  source: FrameSource | undefined,
  name: string,
  frame: StackFrame,
): Promise<Origin | undefined> {
  if (!source?.isMapped) return undefined
  const { file, isLibrary, code } = source
  const node = (await functionsAround(source)).findLast((each) => each.name === name)
  if (!node)
    return frame.functionName === name
      ? { file, isLibrary, line: source.line, column: source.column }
      : undefined
  const { line, column } = new Lines(code!.text).positionOf(node.start)
  return { file, isLibrary, line: line + 1, column: column + 1 }
}
