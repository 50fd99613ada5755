// A development build records where the JSX of each node is.
import type { JsxSite } from '../../../fiber/jsx/jsx-site.ts'
import type { ElementShape } from '../../../fiber/components/placement.ts'
import type { Position } from '../../maps/source-file.ts'
import { isCall } from '../../syntax/expressions.ts'
import { elementOf, type SourceElement } from '../../syntax/jsx.ts'
import { pathAt, type Node } from '../../syntax/walk.ts'
import { Evaluator, type Value } from './evaluator.ts'
import type { Modules } from './modules.ts'
import { couldMake, typesOfElement } from './output.ts'

/** The place that the compiler noted, up to React 18. */
export async function notedPosition(
  site: Exclude<JsxSite, { stack: unknown }>,
  modules: Modules,
): Promise<Position | undefined> {
  const file = await modules.atDiskPath(site.file)
  return file && { file, offset: file.source.content.offsetOf(site.line - 1, site.column - 1) }
}

/** The types that the JSX which begins at a position may have been given. None if it cannot have made the element. */
export async function typesAt(position: Position, shape: ElementShape, modules: Modules): Promise<Value[]> {
  // One with `css` has a type of Emotion's.
  const element = !shape.props.has('css') && elementAt(position, shape)
  return element ? typesOfElement(element, position.file, new Evaluator(modules)) : []
}

/** The JSX that begins at a position, if it could have made the element, which may have been cloned with more props. */
export function elementAt({ file, offset }: Position, shape: ElementShape): SourceElement | undefined {
  const node = pathAt(file.program, offset).findLast((each) => offset < headEndOf(each) && elementOf(each))
  const element = node && elementOf(node)!
  return element && couldMake(element, { ...shape, mayHaveMore: true }) ? element : undefined
}

function headEndOf(node: Node): number {
  if (node.type === 'JSXElement') return node.openingElement.name.end!
  return isCall(node) ? (node.arguments[0]?.end ?? -1) : -1
}
