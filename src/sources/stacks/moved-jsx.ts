// Where a node's JSX is now, when the stack that it keeps may be of code that a hot update has replaced.
import { shapeOf } from '../../fiber/components/placement.ts'
import type { Item } from '../../fiber/item.ts'
import { currentElementOf, isServerOutput } from '../../fiber/jsx/current-element.ts'
import { locate } from '../../fiber/tree/locate.ts'
import type { Finder } from '../names/finder.ts'
import { frameSourceAt, type FrameSource } from './frame-source.ts'
import { callerIn, jsxFramesOf } from './jsx-caller.ts'
import { pace } from '../pace.ts'
import { VariableFinder } from '../names/variables/find-variable.ts'
import { elementAt } from '../names/variables/output.ts'

export async function findMovedJsx(
  items: readonly Item[],
  finder: Finder,
): Promise<(FrameSource | undefined)[]> {
  await finder.sourcesOf([])
  const variables = new VariableFinder(finder)
  const find = async (item: Item): Promise<FrameSource | undefined> => {
    const location = locate(item)
    if (!location) return undefined
    const { stack } = currentElementOf(location) ?? {}
    const frame = stack && callerIn(stack)
    const source = frame && (await finder.frames.sourceOf(frame))
    if (source) return source
    if (isServerOutput(item)) return ifStillThere(location.item, finder)
    const { node, file } = (await variables.elementOf(location)) ?? {}
    return file && frameSourceAt({ ...file, ...file.source.content.positionOf(node!.start!) })
  }
  const found: (FrameSource | undefined)[] = []
  for (const item of items) {
    found.push(await find(item).catch(() => undefined))
    await pace()
  }
  return found
}

/** A Server Component's function is not in the page, so the only check is whether the JSX at that position matches. */
async function ifStillThere(item: Item, finder: Finder): Promise<FrameSource | undefined> {
  const [frame] = jsxFramesOf(item)
  const position = frame && (await finder.frames.positionOf(frame))
  return frame && (!position || elementAt(position, shapeOf(item)))
    ? finder.frames.sourceOf(frame)
    : undefined
}
