// What is special to MUI. In development it names `styled('div', { name: 'MuiPaper', slot: 'Root' })` MuiPaperRoot,
// and `createSvgIcon(<path d="…" />, 'Close')` CloseIcon. Both often reach their JSX through code that cannot be followed.
import { ownValue } from '../../../core/own-value.ts'
import { typesOf } from '../../../fiber/components/component-types.ts'
import { objectsIn } from '../../../fiber/components/elements.ts'
import { isHost, type Item } from '../../../fiber/item.ts'
import { propsOf } from '../../../fiber/state/props.ts'
import { fiberAdapter } from '../../../fiber/tree/adapter.ts'
import type { Location } from '../../../fiber/tree/locate.ts'
import type { Module } from '../../maps/source-file.ts'
import { bare, calleeNameOf, isCall, propertyOf, stringOf } from '../../syntax/expressions.ts'
import { elementOf } from '../../syntax/jsx.ts'
import { bindingAt, pathTo } from '../../syntax/scope.ts'
import { childrenOf, pathAt, walk, type Node } from '../../syntax/walk.ts'
import type { SourceNode } from './evaluator.ts'
import type { Modules } from './modules.ts'

const READS_IN_ICON = 500
const CALLS_STYLED = /[sS]tyled(?:\$?\d+)?(?:\.default)?\)?[(<]/

/** The name that development gives to what a call makes, and a part's class. Null if it has one that cannot be read. */
export function muiNameOf(node: Node, file: Module): { name: string; className?: string } | null | undefined {
  if (isCall(node) && calleeNameOf(node) === 'createSvgIcon') {
    const name = stringOf(node.arguments[1])
    return name ? { name: `${name}Icon` } : null
  }
  const call = [node, ...childrenOf(node).filter(({ start }) => start === node.start)].find((each) =>
    /[sS]tyled$/.test(calleeNameOf(each)),
  )
  const options = isCall(call) && call.arguments[1]
  if (!options) return undefined
  const [name, slot = ''] = ['name', 'slot'].map((key) => constantOf(propertyOf(options, key), file))
  if (name === undefined) return undefined
  if (name === null || slot === null) return null
  const [first, rest] = [slot.charAt(0), slot.slice(1)]
  return {
    name: name + first.toUpperCase() + rest,
    className: `${name}-${first.toLowerCase() + rest || 'root'}`,
  }
}

/** Only for a `styled` with a name does MUI add styles that read the theme's entry for that name. */
export function isPart(item: Item): boolean {
  const styles = ownValue(typesOf(item)[0], '__emotion_styles')
  const length = Number(ownValue(styles, 'length'))
  const last = [1, 2, 3]
    .map((back) => ownValue(styles, length - back))
    .filter((each) => typeof each === 'function')
  return last.some((each) =>
    /\.components\b[^]*\.(?:styleOverrides|variants)/.test(Function.prototype.toString.call(each)),
  )
}

/** A part that styles a component passes its classes on to that component's parts, so those are left out. */
export function ownClassesOf({ item, ancestors }: Location): string[] {
  const classesOf = (each: Item): string[] => `${ownValue(propsOf(each), 'className') as string}`.split(' ')
  const outer = ancestors.findLast((each) => isHost(each) || ownValue(typesOf(each)[0], '__emotion_real'))
  const inherited = outer && !isHost(outer) ? classesOf(outer) : []
  return classesOf(item).filter((each) => /^\w+-\w+$/.test(each) && !inherited.includes(each))
}

/** The calls that make a part with one of the classes. */
export async function partsWithClass(classes: string[], modules: Modules): Promise<SourceNode[]> {
  const parts: SourceNode[] = []
  for (const name of new Set(classes.map((each) => each.split('-')[0]!))) {
    const isNamed = new RegExp(`(?:name:|=) ?["']${name}["']`)
    // Any large library may have a word such as `css`, and is not to be parsed for that.
    const files = await modules.matching(name, isNamed, ({ source }) =>
      CALLS_STYLED.test(source.content.text),
    )
    for (const file of files ?? [])
      parts.push(
        ...callsIn(file, /[sS]tyled\b/g).filter(({ node }) =>
          classes.includes(muiNameOf(node, file)?.className ?? ''),
        ),
      )
  }
  return parts
}

/** The paths that a mounted icon draws. Undefined for any other node. */
export function drawingOf(item: Item): string[] | undefined {
  if (ownValue(typesOf(item).at(-1), 'muiName') !== 'SvgIcon') return undefined
  const inner = fiberAdapter.child(item, null, 0)
  const svgIcon = inner && fiberAdapter.child(inner, null, 0)
  const drawn = objectsIn(svgIcon && ownValue(propsOf(svgIcon), 'children'), READS_IN_ICON)
  return [...drawn].map((each) => ownValue(each, 'd')).filter((path) => typeof path === 'string')
}

/** The calls that make an icon with just these paths. None if a path occurs elsewhere too, as for a factory. */
export async function iconsDrawing(paths: string[], modules: Modules): Promise<SourceNode[]> {
  const icons: SourceNode[] = []
  for (const file of (paths[0] && (await modules.containing(paths[0]))) || []) {
    const calls = callsIn(file, /createSvgIcon\b/g).map((call) => ({ call, drawn: pathsIn(call.node) }))
    if (!calls.some(({ drawn }) => drawn.some((path) => path.includes(paths[0]!)))) return []
    icons.push(
      ...calls.flatMap(({ call, drawn }) => (drawn.sort().join() === paths.toSorted().join() ? call : [])),
    )
  }
  return icons
}

/** The whole of each call whose callee has the word, as `styled(…)(…)` has. */
function callsIn(file: Module, word: RegExp): SourceNode[] {
  return [...file.text.matchAll(word)].flatMap(({ index }) => {
    const isCalled = (node: Node): boolean =>
      isCall(node) ? index < node.callee.end! : 'quasi' in node && index < node.quasi.start!
    const node = pathAt(file.program, index).find(isCalled)
    return node ? { node, file } : []
  })
}

function pathsIn(call: Node): string[] {
  const paths: string[] = []
  walk(call, (node) => {
    const value = elementOf(node)?.props.get('d')
    if (value && !Array.isArray(value)) paths.push(stringOf(bare(value)) ?? '')
  })
  return paths
}

/** Null if a value is neither a string nor a constant that the file sets to one. */
function constantOf(value: Node | null | undefined, file: Module): string | null | undefined {
  if (!value) return value
  const declaration = value.type === 'Identifier' && bindingAt(pathTo(file, value), value.name)?.declaration
  return stringOf(declaration && declaration.type === 'VariableDeclarator' ? declaration.init : value) ?? null
}
