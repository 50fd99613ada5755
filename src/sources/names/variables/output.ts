// Finds the JSX of a rendered element.
import type { ElementShape, OutputStep } from '../../../fiber/components/placement.ts'
import type { Module } from '../../maps/source-file.ts'
import {
  bare,
  calleeNameOf,
  isCall,
  isClass,
  isFunction,
  keyOf,
  returnsOf,
  stringOf,
} from '../../syntax/expressions.ts'
import { elementOf, isFragment, type SourceElement } from '../../syntax/jsx.ts'
import type { Node } from '../../syntax/walk.ts'
import { eachOf, Evaluator, type Value, type SourceNode } from './evaluator.ts'
import type { Modules } from './modules.ts'
import { isLibraryFile } from '../../maps/source-file.ts'
import { pathsToName } from '../../syntax/scope.ts'
import type { JsxSite } from '../../../fiber/jsx/jsx-site.ts'
import type { Position } from '../../maps/source-file.ts'
import { pathAt } from '../../syntax/walk.ts'

const PLAIN_TEXT = /^[\w -]*$/

/** All that the source of a component could have put at the end of a path. */
export async function valuesAtEndOf(
  steps: readonly OutputStep[],
  { node, file }: SourceNode,
  modules: Modules,
): Promise<Value[]> {
  const render = isClass(node) ? node.body.body.find((member) => keyOf(member) === 'render') : node
  if (!isFunction(render)) return ['unknown']
  const evaluator = new Evaluator(modules, render === node ? node : undefined)
  return follow(steps, await evaluator.valuesOfAll(returnsOf(render), file), evaluator)
}

/** The same for a path that starts at one of some elements. */
export async function valuesBelow(
  steps: readonly OutputStep[],
  elements: SourceNode[],
  modules: Modules,
): Promise<Value[]> {
  const evaluator = new Evaluator(modules)
  return follow(steps, await eachOf(elements, ({ node, file }) => evaluator.valuesOf(node, file)), evaluator)
}

async function follow(steps: readonly OutputStep[], values: Value[], evaluator: Evaluator): Promise<Value[]> {
  for (const step of steps) values = await eachOf(values, (value) => take(step, value, evaluator))
  return values
}

/** Whether some JSX could have made an element. */
function couldMake(
  { type, tagName, props, hasSpread, overridable }: SourceElement,
  shape: ElementShape,
): boolean {
  // A variable may hold the name of a tag.
  if (!type && tagName !== shape.tagName) return false
  for (const [name, value] of props) {
    const text = Array.isArray(value) || overridable.has(name) ? undefined : stringOf(bare(value))
    if (!shape.props.has(name) || (text && PLAIN_TEXT.test(text) && shape.props.get(name) !== text))
      return false
  }
  return hasSpread || shape.mayHaveMore || shape.props.size === props.size
}

/** The type that an element is given. A library that takes a `css` prop substitutes a type of its own. */
async function typesOfElement(
  { type, props }: SourceElement,
  file: Module,
  evaluator: Evaluator,
): Promise<Value[]> {
  if (props.has('css')) return ['unknown']
  return type ? evaluator.valuesOf(type, file) : []
}

async function take(step: OutputStep, value: Value, evaluator: Evaluator): Promise<Value[]> {
  // No path leads through a prop.
  if (typeof value === 'string') return value === 'prop' ? [] : ['unknown']
  const { node, file } = value
  const takeIn = (values: Value[]): Promise<Value[]> => eachOf(values, (each) => take(step, each, evaluator))
  const element = elementOf(node)
  if (element && isFragment(element) && !element.hasSpread)
    return takeIn(await propOf(element, 'children', file, evaluator))
  if (isCall(node) && !element && calleeNameOf(node) !== 'map')
    return takeIn(await resultsOf(await evaluator.valuesOf(node.callee, file), evaluator))

  if (step.into === 'list')
    return [...(step.mayBeAlone ? [value] : []), ...(element ? [] : await itemOf(value, step, evaluator))]
  if (step.into === 'object')
    return element || node.type === 'ArrayExpression' ? [] : evaluator.membersOf([value], step.key)
  if (!element) return node.type === 'ArrayExpression' || isCall(node) ? [] : ['unknown']
  if (!element.props.has('css') && !couldMake(element, step.shape)) return []
  if (step.isGoal) return [value]
  return step.prop === undefined
    ? typesOfElement(element, file, evaluator)
    : propOf(element, step.prop, file, evaluator)
}

async function propOf(
  { props, hasSpread, overridable }: SourceElement,
  name: string,
  file: Module,
  evaluator: Evaluator,
): Promise<Value[]> {
  const value = props.get(name)
  if (!value) return hasSpread ? ['unknown'] : []
  const own = Array.isArray(value)
    ? [{ node: { type: 'ArrayExpression', elements: value } as Node, file }]
    : await evaluator.valuesOf(value, file)
  return overridable.has(name) ? ['unknown', ...own] : own
}

async function itemOf(
  { node, file }: SourceNode,
  { index, length }: { index: number; length?: number },
  evaluator: Evaluator,
): Promise<Value[]> {
  if (isCall(node)) return resultsOf(await evaluator.valuesOf(node.arguments[0], file), evaluator)
  if (node.type !== 'ArrayExpression') return ['unknown']
  const { elements, start } = node
  // Only the list of an element's children, which has no offset, is sure to stay as it is written.
  const isOther = index >= elements.length || (length !== undefined && length !== elements.length)
  if (elements.some((each) => each?.type.includes('Spread'))) return ['unknown']
  return isOther ? (start === undefined ? [] : ['unknown']) : evaluator.valuesOf(elements[index], file)
}

/** What calls of the functions return. */
function resultsOf(functions: Value[], evaluator: Evaluator): Promise<Value[]> {
  return eachOf(functions, async (each) =>
    typeof each === 'object' && isFunction(each.node)
      ? evaluator.valuesOfAll(returnsOf(each.node), each.file)
      : ['unknown'],
  )
}

// The elements at the top of an app are in no component, but in the call that gives them to the root.

/** Which argument is the element. */
const RENDER_CALLS = { render: 0, hydrate: 0, hydrateRoot: 1 }

/** What the user's files pass to React DOM to render. */
export async function rootElements(modules: Modules): Promise<SourceNode[]> {
  const files = await modules.matching(
    'react-dom',
    /\b(?:render|hydrate(?:Root)?)\(/,
    (file) => !isLibraryFile(file),
  )
  return (files ?? []).flatMap((file) =>
    Object.entries(RENDER_CALLS).flatMap(([name, index]) =>
      pathsToName(file, name).flatMap((path) => {
        const call = path.slice(-3).findLast(isCall)
        const node = call && calleeNameOf(call) === name && call.arguments[index]
        return node ? { node, file } : []
      }),
    ),
  )
}

// A development build records where the JSX of each node is.

/** The position in an element's `__source`, up to React 18. */
export async function recordedPosition(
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
