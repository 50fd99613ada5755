// A context has no function, and all types that one call makes, such as `styled` or `observer`, have the same one.
// Such a type is known by its module's note of it or else by the JSX that rendered it. Both lead to a variable.
import { ownValue } from '../../../core/own-value.ts'
import { knownRoots } from '../../../fiber/commits/roots.ts'
import { definitionOf } from '../../../fiber/components/component-types.ts'
import { currentElementOf, hasRefreshedOwner } from '../../../fiber/jsx/current-element.ts'
import { isOwnedBy, jsxSiteOf, ownerFiberOf } from '../../../fiber/jsx/jsx-site.ts'
import { Placements, shapeOf, type Placement } from '../../../fiber/components/placement.ts'
import type { Item } from '../../../fiber/item.ts'
import { propsOf } from '../../../fiber/state/props.ts'
import { fiberAdapter } from '../../../fiber/tree/adapter.ts'
import { locate, type Location } from '../../../fiber/tree/locate.ts'
import { nodeOf } from '../../../fiber/tree/nodes.ts'
import type { Finder } from '../finder.ts'
import { callerIn } from '../../stacks/jsx-caller.ts'
import { pace } from '../../pace.ts'
import { isLibraryFile, type Position } from '../../maps/source-file.ts'
import { declarationOf, isInFactory } from '../../syntax/declaration.ts'
import { calleeNameOf, isFunction } from '../../syntax/expressions.ts'
import { pathsToName, pathTo } from '../../syntax/scope.ts'
import { pathAt } from '../../syntax/walk.ts'
import { agree, candidatesAmong, type TypeSort } from './candidates.ts'
import type { Value, Written } from './evaluator.ts'
import { Modules } from './modules.ts'
import { drawingOf, iconsDrawing, isPart, muiNameOf, ownClassesOf, partsWithClass } from './mui.ts'
import { notedValuesOf } from './noted.ts'
import { valuesAtEndOf, valuesBelow, rootElements, elementAt, notedPosition, typesAt } from './output.ts'

export interface Found {
  /** Several only if all have one name. */
  definitions: Written[]
  /** Whether the build itself recorded the variable or the JSX. */
  isRecorded?: boolean
}

/** It holds on to nodes, props and syntax trees, so drop it when done. */
export class VariableFinder {
  readonly #finder: Finder
  readonly #modules: Modules
  readonly #placements = new Placements()
  readonly #found = new Map<Item, Found | undefined>()

  constructor(finder: Finder) {
    this.#finder = finder
    this.#modules = new Modules(finder.maps)
  }

  async find(item: Item, sort: TypeSort): Promise<Found | undefined> {
    await pace()
    if (!this.#found.has(item)) this.#found.set(item, await this.#search(item, sort))
    return this.#found.get(item)
  }

  /** The JSX that made a node, if the source of its owner leaves no doubt. */
  async elementOf(location: Location): Promise<Written | undefined> {
    const written = ownerFiberOf(location.item)
    const owner = written && locate(nodeOf(written))?.item
    const props = [propsOf(location.item), currentElementOf(location)?.props].filter(Boolean)
    const way = owner && this.#placements.wayToElement(props, owner)
    const source = way && (await this.#sourceOf(owner))
    const [only, ...others] = source ? await valuesAtEndOf(way, source, this.#modules) : []
    const isSole =
      typeof only === 'object' && others.every((each) => typeof each === 'object' && each.node === only.node)
    return isSole ? only : undefined
  }

  async #search(item: Item, sort: TypeSort): Promise<Found | undefined> {
    const noted = sure(await notedValuesOf(item, this.#modules), sort)
    if (noted) return { ...noted, isRecorded: true }
    const position = await this.#jsxPositionOf(item)
    const recorded = position && sure(await typesAt(position, shapeOf(item), this.#modules), sort)
    if (recorded && 'stack' in jsxSiteOf(item)!) return { ...recorded, isRecorded: true }
    // Some compilers note the lines of a text that has a header added, so a note gives way to what is inferred.
    const inferred = await this.#infer(item, sort)
    const isConfirmed =
      recorded && (!inferred || inferred.definitions[0]!.node === recorded.definitions[0]!.node)
    return isConfirmed ? { ...recorded, isRecorded: true } : (inferred ?? this.#byOwnJsx(item, sort))
  }

  async #jsxPositionOf(item: Item): Promise<Position | undefined> {
    const site = jsxSiteOf(item)
    if (!site || 'file' in site) return site ? notedPosition(site, this.#modules) : undefined
    const location = hasRefreshedOwner(item) ? locate(item) : undefined
    const stack = location === undefined ? site.stack : location && currentElementOf(location)?.stack
    const frame = stack && callerIn(stack)
    return frame ? this.#finder.frames.positionOf(frame) : undefined
  }

  /** What `observer` made runs the user's function, and so the JSX of its output lies in that. */
  async #byOwnJsx(item: Item, sort: TypeSort): Promise<Found | undefined> {
    const current = locate(item)?.item
    const child = current && sort !== 'context' && outputOf(current)
    const position = child && isOwnedBy(child, current) && (await this.#jsxPositionOf(child))
    if (!position || !elementAt(position, shapeOf(child))) return undefined
    const { file, offset } = position
    const path = pathAt(file.program, offset)
    const node = path.findLast(isFunction)
    const call = path[path.indexOf(node!) - 1]
    const found =
      call && calleeNameOf(call) === 'observer' && sure([{ node: node!, file, isObserved: true }], sort)
    return found ? { ...found, isRecorded: true } : undefined
  }

  async #infer(item: Item, sort: TypeSort): Promise<Found | undefined> {
    const location = locate(item)
    if (!location) return undefined
    const placement = this.#placements.of(location)
    const [drawing, classes] = [drawingOf(location.item), ownClassesOf(location)]
    const owner = placement.owner && (await this.#sourceOf(placement.owner))
    const outcomes: Value[][] = []
    // Of several roots, one may be a library's.
    const isInRoot = !placement.owner && placement.ways.length > 0 && knownRoots().length === 1
    const elements = isInRoot ? await rootElements(this.#modules) : []
    for (const way of owner || isInRoot ? placement.ways : []) {
      outcomes.push(
        await (owner ? valuesAtEndOf(way, owner, this.#modules) : valuesBelow(way, elements, this.#modules)),
      )
      const found = sure(outcomes.at(-1)!, sort)
      // Only MUI's own call shows what development calls an icon.
      if (found && (!drawing || found.definitions.every(({ node, file }) => muiNameOf(node, file))))
        return found
    }
    if (drawing) return sure(await iconsDrawing(drawing, this.#modules), sort)
    const [values = ['unknown']] = outcomes
    if (!isPart(item) || !candidatesAmong(values, sort).isOpen) return undefined
    if (placement.owner && this.#placements.hasInContext(placement.owner, location)) return undefined
    // MUI lets props and the theme replace a part, and this one came from neither.
    const defaults = owner && isLibraryFile(owner.file) ? candidatesAmong(values, sort).definitions : []
    return (await this.#partByClass(classes, placement, location)) ?? sure(defaults, sort)
  }

  /** A part with its own class, among those that the code which rendered it mentions. */
  async #partByClass(
    classes: string[],
    { components, owner }: Placement,
    location: Location,
  ): Promise<Found | undefined> {
    const parts = await partsWithClass(classes, this.#modules)
    // The classes of those further up may be passed down, so they count only if the owner calls their function.
    const callsChildren = owner && typeof ownValue(propsOf(owner), 'children') === 'function'
    for (const component of callsChildren
      ? components
      : components.slice(0, owner ? components.indexOf(owner) + 1 : 1)) {
      if (parts.length === 0 || this.#placements.hasInContext(component, location)) break
      const source = await this.#sourceOf(component)
      const mentioned = source ? parts.filter((part) => mentions(source, part)) : []
      if (mentioned.length > 0) return sure(mentioned, 'made')
      // A factory, such as `createStack`, is given its part or else has one of its own.
      if (
        source &&
        isInFactory(pathTo(source.file, source.node)) &&
        parts.some(({ file }) => file.source === source.file.source)
      )
        return sure(parts, 'made')
    }
    return undefined
  }

  /** The function or class whose code made a component's output. */
  async #sourceOf(component: Item): Promise<Written | undefined> {
    const own = await this.#finder.definitionOf(definitionOf(component)!)
    if (!own?.file.text.includes('useObserver(') || !isLibraryFile(own.file)) return own
    const [only, other] = (await this.find(component, 'made'))?.definitions ?? []
    return only?.isObserved && !other ? only : undefined
  }
}

function outputOf(component: Item): Item | null | undefined {
  const child = fiberAdapter.child(component, null, 0)
  return child && nodeOf(child) === component ? outputOf(child) : child
}

function sure(values: Value[], sort: TypeSort): Found | undefined {
  const { definitions, isOpen } = candidatesAmong(values, sort)
  return !isOpen && agree(definitions) ? { definitions } : undefined
}

/** In `wide ? Wide : Narrow`, either may be given the class of the other. */
function mentions({ node, file }: Written, part: Written): boolean {
  const { holder } = declarationOf(pathTo(part.file, part.node))
  return (
    !!holder && pathsToName(file, holder, node).some((path) => path.at(-2)!.type !== 'ConditionalExpression')
  )
}
