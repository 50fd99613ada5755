// A development build records where the JSX of each node is.
import type { JsxSite } from '../../fiber/jsx/jsx-site.ts'
import type { ElementShape } from '../../fiber/components/placement.ts'
import type { Position } from '../source-file.ts'
import { isCall } from '../syntax/expressions.ts'
import { elementOf } from '../syntax/jsx.ts'
import { pathAt, type Node } from '../syntax/walk.ts'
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
export async function typesAt(
  { file, offset }: Position,
  shape: ElementShape,
  modules: Modules,
): Promise<Value[]> {
  const node = pathAt(file.program, offset).findLast((each) => offset < headEndOf(each) && elementOf(each))
  const element = node && elementOf(node)!
  // The element may have been cloned with more props since. One with `css` has a type of Emotion's.
  if (!element || shape.props.has('css') || !couldMake(element, { ...shape, mayHaveMore: true })) return []
  return typesOfElement(element, file, new Evaluator(modules))
}

function headEndOf(node: Node): number {
  if (node.type === 'JSXElement') return node.openingElement.name.end!
  return isCall(node) ? (node.arguments[0]?.end ?? -1) : -1
}
